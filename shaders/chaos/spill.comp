#version 450
// Does to the half-size image what resolve.comp does to the histogram: the sparsest points move on to an
// image of a quarter the size.

#include "shared.h"

#include "histogram.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { SpillConstants constants; };
layout(binding = 0, rgba16f) uniform image2D soft;
layout(binding = 1, rgba16f) writeonly uniform image2D softer;

void main() {
    float enough_hits = constants.enough_hits;
    ivec2 block = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(block, imageSize(softer)))) {
        return;
    }
    mat4 four;
    for (int i = 0; i < 4; ++i) {
        four[i] = imageLoad(soft, 2 * block + ivec2(i & 1, i >> 1));
    }
    vec4 sum = sum_of(four);
    float kept = sharp_share(sum.a, enough_hits);
    for (int i = 0; i < 4; ++i) {
        imageStore(soft, 2 * block + ivec2(i & 1, i >> 1), kept * four[i]);
    }
    imageStore(softer, block, (1.0 - kept) * sum);
}
