#version 450
// Derives the cells in view of one level from those of the level above. A rule is chosen by a hash of the
// level and the cell's position, so the choice is the same in every view. With LAST, it writes the cells'
// colours instead.

#include "quadtree.h"

#include "random.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { ExpandConstants constants; };
layout(binding = 0) uniform usampler2D parents;
// For each symbol, its first rule and their number; then for each rule, its threshold, its alias and four
// cells.
layout(binding = 1) readonly buffer Rules { uint words[]; };
#if LAST
layout(binding = 2, rgba16f) writeonly uniform image2D cells;
// For each symbol, its mean colour at this level and at the level above.
layout(binding = 3) readonly buffer Lights { uvec2 lights[]; };
#else
layout(binding = 2, r32ui) writeonly uniform uimage2D cells;
#endif

// Composes two orientations, like `within` in models/quadtree/grammar.hpp.
uint turn_within(uint inner, uint outer) {
    return outer ^ mix(inner, inner & 4u | inner >> 1 & 1u | inner << 1 & 2u, (outer & 4u) != 0);
}

uint quarter_of(uint parent, ivec2 place, uint seed) {
    uint turn = parent & 7u;
    uvec2 corner = uvec2(place) & 1u ^ uvec2(turn & 1u, turn >> 1 & 1u);
    corner = mix(corner, corner.yx, bvec2((turn & 4u) != 0));

    uint rules = words[parent >> turn_bits];
    uint chance = hash(hash(seed ^ uint(place.x) >> 1) + (uint(place.y) >> 1));
    uint count = (rules & 0xFFu) + 1;
    uint slot = (rules >> 8) + 6 * ((chance & 0xFFFFu) * count >> 16);
    uint rule = mix(words[slot + 1], slot, hash(chance) >> 8 < words[slot]);
    uint quarter = words[rule + 2 + 2 * corner.y + corner.x];
    return quarter & ~7u | turn_within(quarter & 7u, turn);
}

void main() {
    ExpandConstants expand = constants;
    ivec2 cell = min(ivec2(gl_GlobalInvocationID.xy), expand.cells - 1);
    ivec2 place = expand.first_cell + cell;
    uint whole = mix(0u, expand.root, expand.tiles != 0 || place == ivec2(0));
    uint parent =
        mix(texelFetch(parents, (place - 2 * expand.first_parent) >> 1, 0).x, whole, expand.root != 0);
    uint own = mix(quarter_of(parent, place, expand.seed), whole, expand.root != 0);
    if (cell == ivec2(gl_GlobalInvocationID.xy)) {
#if LAST
        uvec2 fine = lights[2 * (own >> turn_bits)];
        uvec2 coarse = lights[2 * (parent >> turn_bits) + 1];
        imageStore(cells, cell,
                   mix(vec4(unpackHalf2x16(coarse.x), unpackHalf2x16(coarse.y)),
                       vec4(unpackHalf2x16(fine.x), unpackHalf2x16(fine.y)), expand.fineness));
#else
        imageStore(cells, cell, uvec4(own));
#endif
    }
}
