#version 450
// Lays a layer over the canvas. Both are premultiplied linear light.

#include "shared.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { CompositeConstants constants; };
layout(binding = 0) uniform sampler2D layer;
layout(binding = 1, rgba16f) uniform image2D canvas;

void main() {
    float opacity = constants.opacity;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, imageSize(canvas)))) {
        vec4 over = opacity * texelFetch(layer, pixel, 0);
        imageStore(canvas, pixel, over + (1.0 - over.a) * imageLoad(canvas, pixel));
    }
}
