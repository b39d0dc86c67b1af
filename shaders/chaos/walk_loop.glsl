// One round of the chaos game: each thread is a walker, which takes its steps and plots a point after each.
// walk_interface.glsl lists the functions that a variant must define before it includes this file.

// A CPU can overlap the work of several steps only if no atomic add stands between them, so four are taken
// before any is plotted. Only the first `steps_left` are plotted.
void take_four_steps(uint steps_left) {
    Hit hits[4] = Hit[](miss, miss, miss, miss);
    [[STEP_LOOP]] for (int i = 0; i < 4; ++i) {
        take_step();
        // Shifting needs no variable index, so the array stays in registers even if the loop is not unrolled.
        hits = Hit[](hits[1], hits[2], hits[3], find_hit(current_sample(), i < steps_left));
    }
    plot_four(hits);
}

void main() {
    frame = frame_constants;
    this_round = round_constants;
    variant = variant_constants;
    walker_index = gl_GlobalInvocationID.x;
    random = seeded_random(this_round.seed, walker_index);
    scatter = hash(random.state);

    uint slot = walker_index * walker_quads;
    walker = intBitsToFloat(walkers[slot]);
    load_walker(slot);
    uint steps = this_round.steps + settle_walker();

    // The product wraps around for exactly the wanted fraction of the walkers, and those are evenly spaced.
    steps += uint(walker_index * this_round.extra_step < this_round.extra_step);
    uint done = 0;
    do {
        take_four_steps(steps - done);
        done += 4;
    } while (done < steps);

    if (this_round.store_walkers != 0) {
        store_walker(slot);
        walkers[slot] = floatBitsToInt(walker);
    }
}
