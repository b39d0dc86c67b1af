#version 450
// Turns what line_stroke.comp and line_fill.comp left into premultiplied linear light.

#include "lines.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { LinePaintConstants constants; };
layout(binding = 0) uniform usampler2D covers;
layout(binding = 1) uniform usampler2D inks;
layout(binding = 2) uniform usampler2D tints;
layout(binding = 3) uniform usampler2D windings;
layout(binding = 4) uniform sampler2D palette;
layout(binding = 5, rgba16f) writeonly uniform image2D light;

ivec2 last;

uint ink_at(ivec2 pixel) { return texelFetch(inks, clamp(pixel, ivec2(0), last), 0).x; }

void main() {
    last = imageSize(light) - 1;
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), last);
    uint best = texelFetch(covers, pixel, 0).x;
    uint ink = ink_at(pixel);
    uint around = min(min(ink_at(pixel + ivec2(1, 0)), ink_at(pixel - ivec2(1, 0))),
                      min(ink_at(pixel + ivec2(0, 1)), ink_at(pixel - ivec2(0, 1))));

    // At a rim, all lines cover the same side of the pixel, so their ink must not add up.
    float cover = float(best >> 8) / 65535.0;
    cover += clamp(min(float(ink) / full_ink, 1.0) - cover, 0.0, 4.0 * float(around) / full_ink);

    bool has_mean = ink > 0 && ink < 1u << 24; // Beyond that, the tints have overflowed.
    float color = has_mean ? float(texelFetch(tints, pixel, 0).x) / float(ink) : float(best & 0xFFu);
    vec3 line = constants.brightness * textureLod(palette, vec2((color + 0.5) / 256.0, 0.5), 0.0).rgb;

    int winding = int(texelFetch(windings, min(pixel, textureSize(windings, 0) - 1), 0).x);
    vec4 fill = constants.fill * min(abs(float(winding)) / full_winding, 1.0);
    if (pixel == ivec2(gl_GlobalInvocationID.xy)) {
        imageStore(light, pixel, mix(fill, vec4(line, 1), cover));
    }
}
