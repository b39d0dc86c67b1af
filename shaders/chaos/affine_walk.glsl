// For the variants of the walk whose steps are affine maps.

void apply_map(Map map) {
    float color = walker.w * map.color_memory + map.color_added;
#if IS_3D
    vec4 point = vec4(walker.xyz, 1);
    walker = vec4(dot(map.row_x, point), dot(map.row_y, point), dot(map.row_z, point), color);
#else
    vec3 point = vec3(walker.xy, 1);
    walker = vec4(dot(map.row_x.xyw, point), dot(map.row_y.xyw, point), 0, color);
#endif
}

// True if the figure is new, or the walker has run off to infinity.
bool needs_restart() {
    bool is_lost = !all(lessThan(abs(walker), vec4(1e30)));
    return this_round.settle_steps > 0 || is_lost;
}

// An implementation of settle_walker().
uint settle_for(uint steps) {
    for (uint i = 0; i < steps; ++i) {
        take_step();
    }
    return 0;
}

// The settling steps, plus a random number more. Without those, walkers that start together would go
// through a periodic net or automaton in step.
uint staggered_settle_steps() {
    return this_round.settle_steps + (this_round.settle_steps > 0 ? 32 + scatter % 32 : 0);
}
