#version 450
// Gives each pixel the mean of the cells that it covers, weighted by area. A pixel is at most two cells wide.
#extension GL_EXT_control_flow_attributes : require

#include "quadtree.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { QuadPaintConstants constants; };
layout(binding = 0) uniform sampler2D cells;
layout(binding = 1, rgba16f) uniform image2D light;

void main() {
    QuadPaintConstants paint = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(light)))) {
        return;
    }
    vec2 low = paint.first_place + paint.pitch * vec2(pixel);
    ivec2 first = ivec2(low);
    // The fraction of the pixel that lies before the second cell, and before the third.
    vec2 second = min((vec2(first + 1) - low) / paint.pitch, 1.0);
    vec2 third = min((vec2(first + 2) - low) / paint.pitch, 1.0);
    mat3x2 shares = mat3x2(second, third - second, 1.0 - third);
    vec4 mean = vec4(0);
    [[unroll]] for (int i = 0; i < 9; ++i) {
        mean += shares[i % 3].x * shares[i / 3].y * texelFetch(cells, first + ivec2(i % 3, i / 3), 0);
    }
    imageStore(light, pixel, paint.weight < 1.0 ? mix(imageLoad(light, pixel), mean, paint.weight) : mean);
}
