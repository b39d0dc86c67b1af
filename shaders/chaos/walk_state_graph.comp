#version 450
// The walk of a Petri net with few markings, which follows the net's state graph. Each state has pieces of
// its own, so a walker has a set of pieces, one for each state: see assign_pieces.comp.
//
// Memory reads are costly, so an exit is only four words: two for the map's offset, one for the first row of
// its matrix, and one for the node that it leads to. From the low bits up, a node holds its state, the index
// of its first exit, the number of its exits, and the colour of the step that arrives there.
//
// If CACHED_STATES is above 1, the graph has at most that many states, and the set stays in registers.
#define VARIANT_CONSTANTS StateGraphWalkConstants
#define STEP_LOOP unroll
#include "walk_interface.glsl"

#include "affine_walk.glsl"
#include "packed_piece.glsl"
#include "similarity.glsl"

layout(binding = first_variant_binding) readonly buffer PieceSets { uvec4 piece_sets[]; };
layout(binding = first_variant_binding + 1) uniform Exits { uvec4 exits[exit_capacity]; };

const int walker_quads = 1;

int node; // Between rounds it is kept in walker.z, which a 2D walker does not use.
uint first_piece;
uvec4 cached_pieces[CACHED_STATES];

void load_walker(uint slot) {
    first_piece = (walker_index * frame.walker_share >> variant.set_shift) * variant.state_count;
    [[unroll]] for (int i = 0; i < CACHED_STATES; ++i) {
        cached_pieces[i] = piece_sets[first_piece + min(i, variant.state_count - 1)];
    }
    walker = needs_restart() ? variant.start : walker;
    node = int(walker.z);
}

uint settle_walker() { return settle_for(staggered_settle_steps()); }

void take_step() {
    int count = node >> 18;
    uvec4 exit = exits[(node >> 8 & 0x3FF) + min(int(next_unit(random) * float(count)), count - 1)];
    node = int(exit.w & 0xFFFFFFu);
    vec4 similarity = vec4(unpackSnorm2x16(exit.z), uintBitsToFloat(exit.xy));
    apply_map(map_of(similarity, float(int(exit.w >> 24)) / 255.0));
}

Sample current_sample() {
    int state = node & 0xFF;
    uvec4 words = CACHED_STATES == 1 ? piece_sets[first_piece + state] : cached_pieces[0];
    [[unroll]] for (int i = 1; i < CACHED_STATES; ++i) {
        words = mix(words, cached_pieces[i], bvec4(state == i));
    }
    return Sample(walker, unpacked_piece(words), true);
}

void store_walker(uint slot) { walker.z = float(node); }

#include "walk_loop.glsl"
