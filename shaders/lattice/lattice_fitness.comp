#version 450
// Gontar and Grechko's fitness of each member of a batch, from the colours of X1 along the two diagonals.

#include "lattice.h"

#include "lattice.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { Layout cells; };
layout(binding = 0) uniform samplerBuffer source;
layout(binding = 1) writeonly buffer Scores { int scores[]; };

int color_at(ivec2 at) {
    return min(int(texelFetch(source, index_of(cells, at, int(gl_GlobalInvocationID.x))).x * COLORS),
               COLORS - 1);
}

ivec3 three_colors_from(int first) {
    return ivec3(color_at(ivec2(first)), color_at(ivec2(first + 1)), color_at(ivec2(first + 2)));
}

void main() {
    if (gl_GlobalInvocationID.x >= cells.members) {
        return;
    }
    int last = cells.size.x - 1;
    bool symmetric = true;
    for (int i = 0; i < cells.size.x / 2; ++i) {
        bool main_diagonal = color_at(ivec2(i)) == color_at(ivec2(last - i));
        bool other_diagonal = color_at(ivec2(i, last - i)) == color_at(ivec2(last - i, i));
        symmetric = symmetric && main_diagonal && other_diagonal;
    }
    ivec3 corner = three_colors_from(0);
    ivec3 middle = three_colors_from(cells.size.x / 2 - 3);
    int score = middle == middle.yzx ? 2 : 3;
    scores[gl_GlobalInvocationID.x] = any(equal(corner, corner.yzx)) ? 0 : (symmetric ? score : 1);
}
