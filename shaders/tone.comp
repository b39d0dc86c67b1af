#version 450
// Turns density into linear light by its logarithm. The result is premultiplied, and may exceed 1.

#include "shared.h"

layout(local_size_x = 8, local_size_y = 8) in;

layout(push_constant) uniform Constants { ToneConstants constants; };
layout(binding = 0) uniform Metered { Exposure exposure; };
layout(binding = 1) uniform sampler2D sharp;
layout(binding = 2) uniform sampler2D soft;
layout(binding = 3) uniform sampler2D softer;
layout(binding = 4, rgba16f) writeonly uniform image2D light;

// The curve is straight below about 1 / knee of the typical density, and logarithmic above.
const float knee = 10.0;

void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), imageSize(light) - 1);
    vec2 place = (vec2(pixel) + 0.5) / constants.padded_size;
    vec4 sum = texelFetch(sharp, pixel, 0) + textureLod(soft, place, 0.0) / 4.0 +
               textureLod(softer, place, 0.0) / 16.0;

    vec3 root = sum.rgb / max(sum.a, 1e-6);
    float level = log2(1.0 + knee * exposure.per_hit * sum.a) / log2(1.0 + knee);
    float strength = sum.a > 0.0 ? exposure.thinning * pow(max(level, 1e-9), constants.gamma) : 0.0;
    vec4 result = vec4(min(constants.brightness * strength, 1e3) * root * root, min(strength, 1.0));
    if (pixel == ivec2(gl_GlobalInvocationID.xy)) {
        imageStore(light, pixel, result);
    }
}
