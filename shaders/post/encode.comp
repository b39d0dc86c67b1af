#version 450
// The mixer with one input: lays a picture over its background, and encodes it.

#include "mixer.glsl"

layout(binding = 1) uniform sampler2D source;

void main() {
    ivec2 pixel = own_pixel();
    write_pixel(pixel, over_background(texelFetch(source, pixel, 0), constants.to_background));
}
