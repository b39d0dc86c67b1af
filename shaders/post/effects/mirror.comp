#version 450
// Mirrors and the kaleidoscope: each pixel reads the source at its mirrored position.

#include "mirror.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { MirrorConstants constants; };
layout(binding = 0) uniform sampler2D source;
layout(binding = 1, rgba16f) writeonly uniform image2D target;

void main() {
    MirrorConstants mirror = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(target)))) {
        return;
    }
    vec2 unit = unfolded(mirror, mirror.placement.xy + vec2(pixel) + 0.5);
    vec2 texel = repeated(unit) * mirror.placement.zw - mirror.source_corner;
    vec4 light = textureLod(source, texel / vec2(textureSize(source, 0)), 0.0);
    imageStore(target, pixel, all(lessThanEqual(abs(unit - 0.5), vec2(mirror.reach))) ? light : vec4(0));
}
