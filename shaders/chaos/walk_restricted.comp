#version 450
// The walk that an automaton restricts to the words of a language. models/ifs/restriction.hpp describes it,
// and says what a walker's home is.
//
// Each state has a row of equally likely exits. From the low bits up, an exit holds a map, the next state,
// and three flags: the state accepts; the state is at home; the exit is a return home instead of a step.
// The rows are followed by the homes, of four words each: a point, and an exit that leads to its state.
#define VARIANT_CONSTANTS RestrictedWalkConstants
#define STEP_LOOP unroll
#include "walk_interface.glsl"

#include "affine_walk.glsl"
#include "walker_piece.glsl"

layout(binding = first_variant_binding + 1) uniform Maps { Map maps[map_capacity]; };
layout(binding = first_variant_binding + 2) readonly buffer Exits { uint exits[]; };

const int walker_quads = 3;

uint last_exit;
// These two record the last time that the walker was at home.
uint home_exit;
vec4 home_walker;

void start_at_home() {
    uint first = variant.state_count * exits_per_state + 4 * (walker_index % variant.home_count);
    last_exit = exits[first + 3];
    home_exit = last_exit;
    home_walker = vec4(uintBitsToFloat(uvec3(exits[first], exits[first + 1], exits[first + 2])), 0.5);
    walker = home_walker;
}

void load_walker(uint slot) {
    load_piece();
    home_walker = intBitsToFloat(walkers[slot + 1]);
    last_exit = uint(walkers[slot + 2].x);
    home_exit = uint(walkers[slot + 2].y);
    if (needs_restart()) {
        start_at_home();
    }
}

uint settle_walker() { return settle_for(staggered_settle_steps()); }

void take_step() {
    uint column = min(uint(next_unit(random) * exits_per_state), exits_per_state - 1);
    last_exit = exits[(last_exit >> 8 & 0xFFu) * exits_per_state + column];
    apply_map(maps[last_exit & 0xFFu]);

    bool returns = (last_exit & exit_returns) != 0;
    walker = mix(walker, home_walker, bvec4(returns));
    last_exit = mix(last_exit, home_exit, returns);
    bool at_home = (last_exit & exit_is_home) != 0;
    home_walker = mix(home_walker, walker, bvec4(at_home));
    home_exit = mix(home_exit, last_exit, at_home);
}

Sample current_sample() { return Sample(walker, piece, (last_exit & exit_accepts) != 0); }

void store_walker(uint slot) {
    walkers[slot + 1] = floatBitsToInt(home_walker);
    walkers[slot + 2] = ivec4(last_exit, home_exit, 0, 0);
}

#include "walk_loop.glsl"
