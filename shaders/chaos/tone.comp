#version 450
// Maps the logarithm of density to linear light. The result is premultiplied, and may exceed 1.
#extension GL_EXT_control_flow_attributes : require

#include "shared.h"

#include "blocks.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { ToneConstants constants; };
layout(binding = 2) uniform Metered { Exposure metered; };
layout(binding = 3) uniform sampler2D soft;
layout(binding = 4) uniform sampler2D softer;
layout(binding = 5, rgba16f) writeonly uniform image2D light;

// The curve is straight below about 1 / knee of the typical density, and logarithmic above.
const float knee = 10.0;

vec4 light_of(vec4 sum, Exposure exposure, ToneConstants tone) {
    vec3 root = sum.rgb / max(sum.a, 1e-6);
    float level = log2(1.0 + knee * exposure.per_hit * sum.a) / log2(1.0 + knee);
    // A larger picture also loses more light in its highlights, so the gain grows faster than `thinning`.
    // The lower limit keeps thin lines visible in a small picture.
    float gain = max(exposure.thinning * sqrt(exposure.thinning), 0.3);
    float strength = mix(0.0, gain * pow(max(level, 1e-9), tone.gamma), sum.a > 0.0);
    return vec4(min(tone.brightness * strength, 1e3) * root * root, min(strength, 1.0));
}

void main() {
    ToneConstants tone = constants;
    Exposure exposure = metered;
    ivec2 corner = block_corner(tone.band);
    ivec2 end = is_spare_thread(corner) ? ivec2(0) : imageSize(light);
    mat4 block = read_block(tone.band, corner);
    float kept = sharp_share(sum_of(block).a, tone.enough_hits);

    corner.y += tone.band.first_row;
    vec4 haze = textureLod(softer, vec2(corner + 1) / tone.padded_size, 0.0) / 16.0;
    [[unroll]] for (int i = 0; i < 4; ++i) {
        ivec2 pixel = corner + ivec2(i & 1, i >> 1);
        vec4 spread = textureLod(soft, (vec2(pixel) + 0.5) / tone.padded_size, 0.0) / 4.0 + haze;
        vec4 result = light_of(kept * block[i] + spread, exposure, tone);
        if (all(lessThan(pixel, end))) {
            imageStore(light, pixel, result);
        }
    }
}
