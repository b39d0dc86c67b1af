#version 450
// Unfolds the cells that are in view into an image. Where they are smaller than a pixel, a texel is the mean
// of a block of them. With CRISP it holds their colour. Without, it holds its own two shares and those of the
// next three texels, in 16 bits each, so that a pixel's sixteen neighbours take four loads.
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
    return vec4(is_cell(cell) ? cell : metered.low.xy + 0.5 / metered.scale.xy, 0, 0);
#endif
}

vec4 mean_over(ivec2 texel) {
    int taps = min(frames.block, 4);
    vec4 sum = vec4(0);
    for (int row = 0; row < taps; ++row) {
        for (int column = 0; column < taps; ++column) {
            vec2 within = (vec2(column, row) + 0.5) * (float(frames.block) / float(taps));
            sum += value_of(frames.first + frames.block * texel + ivec2(within));
        }
    }
    return sum / float(taps * taps);
}

void main() {
    frames = constants;
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (texel.x >= imageSize(gathered).x) {
        return;
    }
#if CRISP
    imageStore(gathered, texel, mean_over(texel));
#else
    uvec4 four;
    [[unroll]] for (int i = 0; i < 4; ++i) { four[i] = packUnorm2x16(mean_over(texel + ivec2(i, 0)).xy); }
    imageStore(gathered, texel, four);
#endif
}
