#version 450
// One step down or up a pyramid of images: four bilinear taps of the source, added to what the target holds.

#include "shared.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { BlurConstants constants; };
layout(binding = 0) uniform sampler2D source;
layout(binding = 1, rgba16f) uniform image2D target;

void main() {
    BlurConstants blur = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(target)))) {
        return;
    }
    vec2 place = (vec2(pixel) + 0.5) / vec2(imageSize(target));
    vec2 reach = blur.reach / vec2(textureSize(source, 0));
    vec3 taps = textureLod(source, place + reach, 0.0).rgb + textureLod(source, place - reach, 0.0).rgb +
                textureLod(source, place + vec2(reach.x, -reach.y), 0.0).rgb +
                textureLod(source, place + vec2(-reach.x, reach.y), 0.0).rgb;
    vec3 own = blur.own_weight > 0.0 ? blur.own_weight * imageLoad(target, pixel).rgb : vec3(0);
    imageStore(target, pixel, vec4(own + 0.25 * blur.source_weight * taps, 0));
}
