#version 450
// Fills the piece sets of walk_state_graph.comp before each round. A set has one piece for each state, and a
// piece appears in a number of sets that is proportional to its mass. Each thread fills one state of one set.

#include "walk.h"

#include "packed_piece.glsl"
#include "random.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { AssignPiecesConstants constants; };
layout(binding = 0) readonly buffer Pieces { Piece pieces[]; };
layout(binding = 1) writeonly buffer PieceSets { uvec4 piece_sets[]; };

void main() {
    AssignPiecesConstants assign = constants;
    uint set = gl_GlobalInvocationID.x;
    uint state = gl_GlobalInvocationID.y;
    // Each state has its own offset, so that the rounding errors of the states do not add up.
    uint share = (set << assign.set_shift) + ((assign.rotation + hash(state)) >> (32 - assign.set_shift));
    uint low = 0;
    uint high = assign.piece_count - 1;
    while (low < high) {
        uint middle = (low + high) / 2;
        uvec2 found = uvec2(pieces[middle].state, pieces[middle].last_share);
        bool later = state > found.x || (state == found.x && share > found.y);
        low = later ? middle + 1 : low;
        high = later ? high : middle;
    }
    piece_sets[set * assign.state_count + state] = packed_piece(pieces[low], fract(0.618034 * float(set)));
}
