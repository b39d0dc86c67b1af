#version 450
// The walk of a plain IFS: each map is chosen by its probability.
//
// With CHAIN = n, the system has at most n maps. They stay in registers and are picked by a chain of selects,
// so lanes neither diverge nor read memory. With CHAIN = 0, the maps are looked up in an alias table.
#define VARIANT_CONSTANTS IfsWalkConstants
#define STEP_LOOP unroll
#include "walk_interface.glsl"

#include "affine_walk.glsl"
#include "walker_piece.glsl"

layout(binding = first_variant_binding + 1) uniform Maps { Map maps[map_capacity]; };

const int walker_quads = 1;

Map chain[max(CHAIN, 1)];

Map choose_from_chain(float chance) {
    Map map = chain[0];
    [[unroll]] for (int i = 1; i < CHAIN; ++i) {
        bool reached = chance >= chain[i].threshold;
        map.row_x = mix(map.row_x, chain[i].row_x, bvec4(reached));
        map.row_y = mix(map.row_y, chain[i].row_y, bvec4(reached));
        map.row_z = mix(map.row_z, chain[i].row_z, bvec4(reached));
        map.color_memory = mix(map.color_memory, chain[i].color_memory, reached);
        map.color_added = mix(map.color_added, chain[i].color_added, reached);
    }
    return map;
}

Map choose_from_alias_table(float chance) {
    int count = int(variant.map_count);
    float place = chance * float(count);
    int slot = min(int(place), count - 1);
    return maps[mix(maps[slot].alias, slot, place - float(slot) < maps[slot].threshold)];
}

void load_walker(uint slot) {
    [[unroll]] for (int i = 0; i < CHAIN; ++i) { chain[i] = maps[i]; }
    load_piece();
    walker = needs_restart() ? variant.start : walker;
}

uint settle_walker() { return settle_for(this_round.settle_steps); }

void take_step() {
    float chance = next_unit(random);
    apply_map(CHAIN > 0 ? choose_from_chain(chance) : choose_from_alias_table(chance));
}

Sample current_sample() { return Sample(walker, piece, true); }

void store_walker(uint slot) {}

#include "walk_loop.glsl"
