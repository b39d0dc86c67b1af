#version 450
// Sums one strip of one cell of the flash limiter's grid: its luminance, its saturated red, and its pixels.

#include "shared.h"

layout(local_size_x = flash_columns) in;

layout(binding = 0) uniform sampler2D picture;
layout(binding = 1) writeonly buffer Sums { vec4 sums[]; };

void main() {
    ivec2 strip = ivec2(gl_GlobalInvocationID.xy);
    ivec2 size = textureSize(picture, 0);
    ivec2 grid = ivec2(flash_columns, flash_rows * flash_strips);
    ivec2 first = strip * size / grid;
    ivec2 end = (strip + 1) * size / grid;
    int count = (end.x - first.x) * (end.y - first.y);
    vec2 sum = vec2(0);
    ivec2 pixel = first;
    for (int i = 0; i < count; ++i) {
        vec3 srgb = texelFetch(picture, pixel, 0).rgb;
        // A cubic that stays within 0.002 of the sRGB curve.
        vec3 light = srgb * (0.0125 + srgb * (0.6822 + 0.3053 * srgb));
        sum += vec2(dot(light, vec3(0.2126, 0.7152, 0.0722)), max(light.r - light.g - light.b, 0.0));
        pixel = pixel.x + 1 < end.x ? ivec2(pixel.x + 1, pixel.y) : ivec2(first.x, pixel.y + 1);
    }
    sums[strip.y * flash_columns + strip.x] = vec4(sum, count, 0);
}
