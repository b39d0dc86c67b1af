// Chooses the next map by an automaton: see models/ifs/restriction.hpp. Each state has a row of equally
// likely exits. From its low bits up, an exit is a map, a state, and whether that accepts, is at home, or is
// no step but the way back. The rows are followed by the homes: a point and a state each.

layout(binding = 0) uniform Maps { Map maps[map_capacity]; };
layout(binding = 6) readonly buffer Exits { uint exits[]; };

uint last_exit;
uint home_exit;
vec4 home_walker;

void load_maps(WalkConstants walk) {}

bool word_is_accepted() { return (last_exit & exit_accepts) != 0; }

Map choose_map(float unit) {
    last_exit = exits[(last_exit >> 8 & 0xFFu) * exits_of_a_state +
                      min(uint(unit * exits_of_a_state), exits_of_a_state - 1)];
    return maps[last_exit & 0xFFu];
}

// Where a walker is after the step that the last exit gave it.
vec4 arrive(vec4 walker) {
    bool returns = (last_exit & exit_returns) != 0;
    walker = mix(walker, home_walker, bvec4(returns));
    last_exit = mix(last_exit, home_exit, returns);
    bool at_home = (last_exit & exit_is_home) != 0;
    home_walker = mix(home_walker, walker, bvec4(at_home));
    home_exit = mix(home_exit, last_exit, at_home);
    return walker;
}

vec4 start_at_home(WalkConstants walk, uint index) {
    uint first = walk.language_states * exits_of_a_state + 4 * (index % walk.homes);
    last_exit = exits[first + 3];
    home_exit = last_exit;
    home_walker = vec4(uintBitsToFloat(uvec3(exits[first], exits[first + 1], exits[first + 2])), 0.5);
    return home_walker;
}
