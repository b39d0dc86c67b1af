#version 450
// Blends the new picture with the last output, by a weight that varies over the picture. The last output is
// kept in half floats, because 8 bits would round small steps away.

#include "color.glsl"

layout(local_size_x = row_threads) in;

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform sampler2D previous;
layout(binding = 2) uniform sampler2D weights;
layout(binding = 3, rgba16f) writeonly uniform image2D history;
layout(binding = 4, rgba8) writeonly uniform image2D picture;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(picture)))) {
        return;
    }
    vec2 place = (vec2(pixel) + 0.5) / vec2(imageSize(picture));
    vec3 light = mix(linear_from_srgb(textureLod(previous, place, 0.0).rgb),
                     linear_from_srgb(texelFetch(source, pixel, 0).rgb), textureLod(weights, place, 0.0).r);
    vec4 result = vec4(srgb_from_linear(light), 1);
    imageStore(history, pixel, result);
    imageStore(picture, pixel, dithered(result, pixel));
}
