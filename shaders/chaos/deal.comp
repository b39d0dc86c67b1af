#version 450
// Deals the pieces of each state among a number of hands, by mass. In the round that follows, a walker holds
// one hand, and plots through the piece that it has for the walker's state.

#include "shared.h"

#include "hand.glsl"
#include "random.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { DealConstants constants; };
layout(binding = 0) readonly buffer Pieces { Piece pieces[]; };
layout(binding = 1) writeonly buffer Hands { uvec4 dealt[]; };

void main() {
    DealConstants deal = constants;
    uint hand = gl_GlobalInvocationID.x;
    uint state = gl_GlobalInvocationID.y;
    // Each state has an offset of its own, so that their rounding errors do not add up.
    uint share = (hand << deal.hand_shift) + ((deal.rotation + hash(state)) >> (32 - deal.hand_shift));
    uint low = 0;
    uint high = deal.piece_count - 1;
    while (low < high) {
        uint middle = (low + high) / 2;
        uvec2 found = uvec2(pieces[middle].state, pieces[middle].last_share);
        bool later = state > found.x || (state == found.x && share > found.y);
        low = later ? middle + 1 : low;
        high = later ? high : middle;
    }
    dealt[hand * deal.states + state] = packed_piece(pieces[low], fract(0.618034 * float(hand)));
}
