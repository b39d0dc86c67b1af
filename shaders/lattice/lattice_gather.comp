#version 450
// Unfolds the cells that are in view into an image. Where they are smaller than a pixel, a texel is the mean
// of a block of them. With CRISP a texel holds their colour. Otherwise it holds its own two shares and those
// of the next three texels, in 16 bits each, so that a pixel's sixteen neighbours take four loads.
#extension GL_EXT_control_flow_attributes : require

#include "lattice.h"

#include "lattice.glsl"
#include "lattice_frames.glsl"

layout(local_size_x = row_threads) in;

#if CRISP
layout(binding = 2) uniform Colors { vec4 colors[palette_entries]; };
layout(binding = 3, rgba16f) writeonly uniform image2D gathered;
#else
layout(binding = 2) uniform Metered { Levels metered; };
layout(binding = 3, rgba32ui) writeonly uniform uimage2D gathered;
#endif

GatherConstants frames;
vec2 filler; // The value to use where there is no cell.

vec4 value_of(ivec2 at) {
    ivec2 size = frames.earlier.size;
    ivec2 tiled = at - size * ivec2(floor((vec2(at) + 0.5) / vec2(size)));
    vec2 cell = cell_between(frames, clamp(frames.tiles != 0 ? tiled : at, ivec2(0), size - 1));
#if CRISP
    vec3 shares = shares_of(cell);
    vec3 color = colors[min(int(shares[min(frames.channel, 2)] * COLORS), COLORS - 1)].rgb;
    bool shows = is_cell(cell) && (frames.tiles != 0 || tiled == at);
    return shows ? vec4(frames.channel == 3 ? pow(shares + 1e-9, vec3(2.2)) : color, 1) : vec4(0);
#else
    return vec4(is_cell(cell) ? cell : filler, 0, 0);
#endif
}

void main() {
    frames = constants;
#if !CRISP
    filler = metered.low.xy + 0.5 / metered.scale.xy;
#endif
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    int side = min(frames.block, 4); // A block is sampled on a grid with this side.
    float spacing = float(frames.block) / float(side);
    mat4 sums = mat4(0);
    for (vec2 tap = vec2(0.5); tap.y < float(side);) {
        ivec2 first = frames.first + frames.block * texel + ivec2(tap * spacing);
        [[unroll]] for (int i = 0; i < (CRISP == 1 ? 1 : 4); ++i) {
            sums[i] += value_of(first + ivec2(i * frames.block, 0));
        }
        tap = mix(vec2(0.5, tap.y + 1.0), tap + vec2(1, 0), bvec2(tap.x + 1.0 < float(side)));
    }
    mat4 means = sums / float(side * side);
    if (texel.x < imageSize(gathered).x) {
#if CRISP
        imageStore(gathered, texel, means[0]);
#else
        imageStore(gathered, texel,
                   uvec4(packUnorm2x16(means[0].xy), packUnorm2x16(means[1].xy), packUnorm2x16(means[2].xy),
                         packUnorm2x16(means[3].xy)));
#endif
    }
}
