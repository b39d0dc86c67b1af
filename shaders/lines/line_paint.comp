#version 450
// Converts the results of line_stroke.comp and line_fill.comp to premultiplied linear light.

#include "lines.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { LinePaintConstants constants; };
layout(binding = 0) uniform usampler2D covers;
layout(binding = 1) uniform usampler2D inks;
layout(binding = 2) uniform usampler2D tints;
layout(binding = 3) uniform usampler2D masks;
layout(binding = 4) uniform usampler2D windings;
layout(binding = 5) uniform sampler2D palette;
layout(binding = 6, rgba16f) writeonly uniform image2D light;

void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), imageSize(light) - 1);
    uint best = texelFetch(covers, pixel, 0).x;
    uint ink = texelFetch(inks, pixel, 0).x;
    float sampled = float(bitCount(texelFetch(masks, pixel, 0).x)) / 32.0;
    float cover = max(float(best >> 8) / 65535.0, min(sampled, float(ink) / full_ink));

    bool has_mean = ink > 0 && ink < 1u << 24; // With more ink, the tints may have overflowed.
    float color = has_mean ? float(texelFetch(tints, pixel, 0).x) / float(ink) : float(best & 0xFFu);
    vec3 line = constants.brightness * textureLod(palette, vec2((color + 0.5) / 256.0, 0.5), 0.0).rgb;

    int winding = int(texelFetch(windings, min(pixel, textureSize(windings, 0) - 1), 0).x);
    vec4 fill = constants.fill * min(abs(float(winding)) / full_winding, 1.0);
    if (pixel == ivec2(gl_GlobalInvocationID.xy)) {
        imageStore(light, pixel, mix(fill, vec4(line, 1), cover));
    }
}
