#version 450
// One step of a batch of lattices. A thread walks down a strip of four columns, so it loads six cells for
// each four that it computes. GENES is the shortest form that holds every member's reaction: 9, 15 or 63.
// Only 63 supports a fold by a half turn.
//
// Floating-point sums depend on their order, and chaos magnifies the difference. The sums here add opposite
// cells first, an order that no symmetry of the square changes, and `precise` stops the compiler from
// reordering them.
#extension GL_EXT_control_flow_attributes : require

#include "lattice.h"

#include "lattice.glsl"
#include "random.glsl"

layout(local_size_x = 32) in;

#define ISOTROPIC (GENES < 63)

// For each reaction, the weights of the cell itself and then of the block. They multiply X1 / b, X2 / b and
// 1, and the weighted sum is log2 of the ratio of the reaction's product to its source. With 9 genes, the
// first reaction's weights give the mean of the two logarithms, and the second reaction's entry holds only
// the ratio X2 / X1 at which that mean is 0.
const int weights_per_reaction = ISOTROPIC ? 2 : 10;
const int reach = strip_columns + 2;

layout(push_constant) uniform Constants { StepConstants constants; };
layout(binding = 0) readonly buffer Weights { vec4 weights[][2][weights_per_reaction]; };
layout(binding = 1) uniform samplerBuffer source;
layout(binding = 2) writeonly buffer Target { vec4 target[]; };

Layout cells;
int member;
vec3 weight[2][weights_per_reaction];
int columns[reach]; // Each is -1 where there is none.
int column_places[reach];

vec2 own[reach];
vec2 below[reach];
vec3 block[3][reach]; // With ISOTROPIC, each cell's terms in the two reactions. Otherwise the cell itself.

float weighted_sum(vec3 weights, vec3 cell) {
    precise float sum = (weights.x * cell.x + weights.y * cell.y) + weights.z * cell.z;
    return sum;
}

// Returns the row or column for a position that may be beyond the edge, or -1 if there is none.
int wrapped(int place, int count) {
    int other_edge = place < 0 ? count - 1 : 0;
    return uint(place) < uint(count) ? place : (cells.wraps != 0 ? other_edge : -1);
}

// The same as `index_of`, with the part that depends only on the column computed in advance.
int quick_index(int i, int row, int row_place) {
    int swapped = row_place + tile_cells * columns[i];
    int straight = column_places[i] + tile_cells * row;
    bool swaps = all(bvec2(cells.diagonal != 0, columns[i] > row));
    return swaps ? swapped : straight;
}

void load_row(int y) {
    int row = wrapped(y, cells.size.y);
#if ISOTROPIC
    row = mirrored(row, cells.size.y, cells.kept.y);
    int row_place = place_of(cells, ivec2(row, 0), member);
#endif
    [[unroll]] for (int i = 0; i < reach; ++i) {
#if ISOTROPIC
        int index = quick_index(i, row, row_place);
#else
        int index = index_of(cells, ivec2(columns[i], row), member);
#endif
        bool within = (columns[i] | row) >= 0;
        vec2 cell = mix(no_cell, texelFetch(source, within ? index : 0).xy, bvec2(within));
        own[i] = below[i];
        below[i] = cell;
#if ISOTROPIC
        vec3 part =
            vec3(weighted_sum(weight[0][1], vec3(cell, 1)), weighted_sum(weight[1][1], vec3(cell, 1)), 0);
#else
        vec3 part = vec3(cell, 1);
#endif
        block[0][i] = block[1][i];
        block[1][i] = block[2][i];
        block[2][i] = mix(vec3(0), part, bvec3(is_cell(cell)));
    }
}

#if ISOTROPIC
#define TERM(r) block[r / 3][i + r % 3][reaction]
#else
#define TERM(r) weighted_sum(weight[reaction][1 + r], block[r / 3][i + r % 3])
#endif

float log_ratio(int reaction, int i) {
    precise float sides = (TERM(1) + TERM(7)) + (TERM(3) + TERM(5));
    precise float corners = (TERM(2) + TERM(6)) + (TERM(0) + TERM(8));
    precise float sum =
        ((sides + corners) + TERM(4)) + weighted_sum(weight[reaction][0], vec3(own[i + 1], 1));
    return sum;
}

// Returns numbers in proportion to X1, X2 and X3. The clamping changes the result by far less than a float's
// precision. Without it, values would overflow or become denormals, which are a hundred times slower on some
// processors.
vec3 amounts_at(int i, float noise) {
#if GENES == 9
    precise float ratio = exp2(clamp(log_ratio(0, i) + noise, -45.0, 45.0));
    precise vec3 amounts = vec3(1, weight[1][0].x * ratio, ratio * ratio);
#else
    precise vec2 logs = vec2(-(log_ratio(0, i) + noise), log_ratio(1, i) + noise);
    precise float largest = max(max(logs.x, logs.y), 45.0);
    precise vec2 outer = exp2(max(mix(logs, (logs - largest) + 45.0, bvec2(largest > 45.0)), -45.0));
    vec3 amounts = vec3(outer.x, 1, outer.y);
#endif
    return amounts;
}

vec2 reacted(int i, float noise) {
    vec3 amounts = amounts_at(i, noise);
    precise vec2 cell = amounts.xy * (1.0 / ((amounts.x + amounts.y) + amounts.z));
    return mix(no_cell, cell, bvec2(is_cell(own[i + 1])));
}

void main() {
    cells = constants.cells;
    float disorder = constants.disorder / 127.5;
    uint seed = constants.seed;
    // A triangle's strips differ in length. Taking them from both ends in turn gives every run of workgroups
    // about the same work.
    uvec2 turn = gl_WorkGroupID.xy;
    ivec2 group = ivec2(mix(turn >> 1, gl_NumWorkGroups.xy - 1u - (turn >> 1), equal(turn & 1u, uvec2(1))));
    int thread = group.x * int(gl_WorkGroupSize.x) + int(gl_LocalInvocationID.x);
    int x = strip_columns * (thread / cells.members);
    member = thread - x / strip_columns * cells.members;
    int top = group.y * constants.strip;
    int end = x < cells.kept.x ? min(top + constants.strip, cells.kept.y) : 0;
    top = cells.diagonal != 0 ? max(top, x) : top;
    if (top >= end) {
        return;
    }
    [[unroll]] for (int i = 0; i < weights_per_reaction; ++i) {
        weight[0][i] = weights[member][0][i].xyz;
        weight[1][i] = weights[member][1][i].xyz;
    }
    [[unroll]] for (int i = 0; i < reach; ++i) {
        columns[i] = wrapped(x + i - 1, cells.size.x);
#if ISOTROPIC
        columns[i] = mirrored(columns[i], cells.size.x, cells.kept.x);
        column_places[i] = place_of(cells, ivec2(columns[i], 0), member);
#endif
    }
    int first_place = place_of(cells, ivec2(x, 0), member);
    load_row(top - 1);
    load_row(top);
    for (int y = top; y < end; ++y) {
        load_row(y + 1);
        uint random_bits = hash(seed + uint(y << 12 | x));
        vec4 noise =
            disorder *
            (vec4(ivec4(random_bits, random_bits >> 8, random_bits >> 16, random_bits >> 24) & 255) - 127.5);
        int pair = (first_place + tile_cells * y) >> 1;
        target[pair] = vec4(reacted(0, noise.x), reacted(1, noise.y));
        target[pair + 1] = vec4(reacted(2, noise.z), reacted(3, noise.w));
    }
}
