#version 450
// Enlarges the gathered cells as sharp squares. Only a pixel that an edge crosses mixes colours.

#include "lattice.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { PaintConstants constants; };
layout(binding = 0) uniform sampler2D gathered;
layout(binding = 1, rgba16f) writeonly uniform image2D light;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    float pitch = constants.pitch / constants.block;
    vec2 place = constants.first_place + (vec2(pixel) + 0.5) * pitch;
    vec2 edge = round(place);
    vec2 sharpened = edge + clamp((place - edge) / pitch, -0.5, 0.5);
    vec4 color = textureLod(gathered, sharpened / vec2(textureSize(gathered, 0)), 0.0);
    if (pixel.x < imageSize(light).x) {
        imageStore(light, pixel, vec4(constants.shade.brightness * color.rgb, color.a));
    }
}
