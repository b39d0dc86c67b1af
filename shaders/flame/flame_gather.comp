#version 450
// Enlarges a level of a flame's pyramid, which blurs it, and adds it to the next finer level. With LAST, the
// `soft` image is blurred and added too.

#include "shared.h"

layout(local_size_x = row_threads) in;

layout(binding = 0, rgba16f) uniform image2D finer;
layout(binding = 1) uniform sampler2D coarser;
#if LAST
layout(binding = 2) uniform sampler2D soft;

vec4 soft_at(vec2 place) { return textureLod(soft, place / vec2(textureSize(soft, 0)), 0.0); }
#endif

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(cell, imageSize(finer)))) {
        return;
    }
    vec2 place = vec2(cell) + 0.5;
    vec4 light =
        imageLoad(finer, cell) + 0.25 * textureLod(coarser, 0.5 * place / vec2(textureSize(coarser, 0)), 0.0);
#if LAST
    const vec2 reach = vec2(soft_radius * soft_radius / 9.0) * vec2(1, -1);
    light += 0.25 * (soft_at(place + reach.xx) + soft_at(place + reach.xy) + soft_at(place + reach.yx) +
                     soft_at(place + reach.yy));
#endif
    imageStore(finer, cell, light);
}
