#version 450
// Colours a field, lights it as a relief, and averages the result with the earlier passes. The relief is
// measured in fractions of the picture's height, so it looks the same at every size.
#extension GL_EXT_control_flow_attributes : require

#include "shared.h"

#include "field.glsl"
#include "shading.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { ShadeConstants constants; };
layout(binding = 0, r32ui) readonly uniform uimage2D field;
layout(binding = 1) uniform Metered { Levels metered; };
layout(binding = 2) uniform Palette { vec4 palette[palette_entries]; };
layout(binding = 3, rgba16f) uniform image2D light;

const float bevel_width = 0.001;

ShadeConstants shade;
Levels range;
ivec2 size;

// A value's levels, normalized to about 0 to 1.
vec3 normalized(uint value) {
    return (levels_of(value, THREE_CHANNELS == 1, shade.curve) - range.low.xyz) * range.scale.xyz;
}

// The parts that `fade` darkens are low, so that the bright parts stand out. Where there is no value, the
// surface is flat.
float height_at(ivec2 pixel, float otherwise) {
    uint value = imageLoad(field, clamp(pixel, ivec2(0), size - 1)).x;
    return mix(dot(normalized(value), vec3(shade.fade < 0.0 ? -1.0 : 1.0) / 3.0), otherwise,
               value == no_value);
}

// Returns the diffuse light relative to a flat surface, and the specular light. Both include the shadow.
vec2 relief_at(ivec2 pixel, float height) {
    float rows = shade.rows;
    int reach = max(int(bevel_width * rows + 0.5), 1);
    vec2 rise = vec2(height_at(pixel + ivec2(reach, 0), height) - height_at(pixel - ivec2(reach, 0), height),
                     height_at(pixel + ivec2(0, reach), height) - height_at(pixel - ivec2(0, reach), height));
    vec2 slope = rise * (0.025 * shade.relief * rows / float(reach));

    // Each pass samples at different distances, so together they give a soft shadow.
    float shadow = 0.0;
    [[unroll]] for (int i = 0; i < 2; ++i) {
        float share = (float(i) + fract(0.5 + 0.618034 * float(shade.pass))) / 2.0;
        vec2 toward = shade.toward_light * (shadow_length * rows * share * share);
        float above = height_at(pixel + ivec2(round(toward)), height) - height - 0.1 * share * share;
        shadow += 0.5 * clamp(12.0 * shade.relief * above, 0.0, 1.0);
    }
    return (1.0 - 0.75 * shadow) * relief_of(shade, slope);
}

vec3 color_of(vec3 levels) {
#if THREE_CHANNELS
    return channel_colors(shade, levels);
#else
    // An automatic range clamps the levels. With a fixed span, higher levels repeat the palette.
    float level = shade.span > 0.0 ? levels.x : clamp(levels.x, 0.0, 1.0);
    return palette[palette_entry(shade, level)].rgb;
#endif
}

void main() {
    shade = constants;
    range = metered;
    size = imageSize(field);
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), size - 1);
    uint value = imageLoad(field, pixel).x;
    vec3 levels = normalized(value);
    float level = dot(levels, vec3(1.0 / 3.0));
    vec2 relief = relief_at(pixel, shade.fade < 0.0 ? -level : level);
    vec3 color = lit(shade, color_of(levels), strength_at(shade, level), relief);
    vec4 result = mix(vec4(color, 1), shade.void_color, bvec4(value == no_value));
    if (pixel == ivec2(gl_GlobalInvocationID.xy)) {
        vec4 before = mix(imageLoad(light, pixel), result, bvec4(shade.pass == 0));
        imageStore(light, pixel, mix(before, result, 1.0 / float(shade.pass + 1)));
    }
}
