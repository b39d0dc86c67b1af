#version 450
// Enlarges the gathered cells by a cubic B-spline, whose slope is smooth too, and lights them as a relief.
// Slopes are measured per cell, so the relief looks the same at every size and zoom.
#extension GL_EXT_control_flow_attributes : require

#include "lattice.h"

#include "lattice.glsl"
#include "shading.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { PaintConstants constants; };
layout(binding = 0) uniform usampler2D gathered;
layout(binding = 1) uniform Metered { Contrast metered; };
layout(binding = 2) uniform Palette { vec4 palette[palette_entries]; };
layout(binding = 3, rgba16f) writeonly uniform image2D light;

PaintConstants paint;

struct Surface {
    vec3 levels; // The three concentrations, normalized to about 0 to 1.
    float level; // The level that is shown.
    vec2 rise;   // The gradient of `level`, per cell.
    vec2 slope;  // The slope of the relief.
    float shadow;
};

vec4 spline_weights(float t) {
    float u = 1.0 - t;
    return vec4(u * u * u, 4.0 + t * t * (3.0 * t - 6.0), 4.0 + u * u * (3.0 * u - 6.0), t * t * t) / 6.0;
}

vec4 spline_slopes(float t) {
    float u = 1.0 - t;
    return 0.5 * vec4(-u * u, t * (3.0 * t - 4.0), u * (4.0 - 3.0 * u), t * t);
}

// Returns the equalized level and its derivative. Beyond its ends, the curve continues as a straight line.
vec2 equalized(float level) {
    float place = level * float(meter_rows);
    float inside = clamp(place, 0.0, float(meter_rows) - 1e-3);
    vec4 piece = metered.curve[int(inside)];
    float within = fract(inside);
    float slope = piece.y + within * piece.z;
    return vec2(piece.x + within * 0.5 * (piece.y + slope) + (place - inside) * slope,
                slope * float(meter_rows));
}

Surface surface_at(vec2 place) {
    vec2 corner = floor(place - 0.5);
    vec2 within = place - 0.5 - corner;
    vec4 across = spline_weights(within.x) / 65535.0;
    vec4 across_slopes = spline_slopes(within.x) / 65535.0;
    vec4 down = spline_weights(within.y);
    vec4 down_slopes = spline_slopes(within.y);
    vec2 shares = vec2(0);
    mat2 slopes = mat2(0);
    [[unroll]] for (int row = 0; row < 4; ++row) {
        uvec4 four = texelFetch(gathered, ivec2(corner) + ivec2(-1, row - 1), 0);
        mat2x4 cells = mat2x4(ivec4(four & 0xFFFFu), ivec4(four >> 16));
        shares += down[row] * (across * cells);
        slopes += mat2(down[row] * (across_slopes * cells), down_slopes[row] * (across * cells));
    }
    Levels range = metered.levels;
    vec3 levels = (vec3(shares, 1.0 - shares.x - shares.y) - range.low.xyz) * range.scale.xyz;
    vec3 pick = channel_weights(paint.channel);
    vec3 gain = pick * range.scale.xyz / paint.block;
    vec2 level = equalized(dot(pick, levels));
    vec2 rise = level.y * ((gain.xy - gain.z) * slopes);
    return Surface(levels, level.x, rise, 9.0 * paint.shade.relief * rise, 0.0);
}

// Cuts the surface into layers, like stacked card: each has a bevelled edge, and a shadow on the one below.
void cut_terraces(inout Surface surface, float up) {
    float steepness = length(surface.rise) + 1e-6;
    vec2 uphill = up * surface.rise / steepness;
    float height = paint.terraces * surface.level;
    float spacing = 1.0 / (paint.terraces * steepness);
    float edge = clamp(round(height), 1.0, max(paint.terraces - 1.0, 1.0));
    float above = up * (height - edge) * spacing; // Cells from the nearest edge.
    float upper = clamp(above / paint.pitch + 0.5, 0.0, 1.0);
    float stepped = (edge + up * (upper - 0.5)) / paint.terraces;
    // Terraces that are only a few pixels wide fade into the plain slope.
    float strength = smoothstep(1.5, 4.0, spacing / paint.pitch);
    surface.level = mix(surface.level, stepped, 0.7 * strength);

    float facing = dot(uphill, paint.shade.toward_light);
    float bevel = upper * (1.0 - smoothstep(0.0, min(0.22, 0.45 * spacing) + paint.pitch, above));
    float reach = min(0.35 + 0.45 * max(facing, 0.0), 0.5 * spacing);
    float shade = (1.0 - upper) * (1.0 - smoothstep(0.0, reach, -above));
    surface.slope =
        mix(surface.slope, 0.45 * surface.slope + 3.0 * paint.shade.relief * bevel * uphill, strength);
    surface.shadow = strength * shade * min(2.0 * paint.shade.relief, 1.0) * (0.65 + 0.3 * facing);
}

vec3 color_of(Surface surface) {
    return paint.channel == 3 ? channel_colors(paint.shade, surface.levels)
                              : palette[palette_entry(paint.shade, clamp(surface.level, 0.0, 1.0))].rgb;
}

// Lays a half-round rim over the ragged cells at the frame, and cuts the picture off beyond it.
vec4 framed(vec3 color, vec2 point) {
    point -= paint.tiles != 0 ? paint.size * round(point / paint.size) : vec2(0);
    if (paint.outline.radius == 0.0) {
        vec2 cover = clamp((0.5 * paint.size - abs(point)) / paint.pitch + 0.5, 0.0, 1.0);
        return vec4(color, 1) * (paint.tiles != 0 ? 1.0 : cover.x * cover.y);
    }
    vec3 outward = beyond(paint.outline, point);
    float inside_rim = -outward.z - paint.rim;
    float on_rim = paint.rim > 0.0 ? clamp(0.5 - inside_rim / paint.pitch, 0.0, 1.0) : 0.0;
    float across = clamp(1.0 + 2.0 * outward.z / max(paint.rim, 1e-3), -0.97, 0.97);
    vec2 relief = relief_of(paint.shade, -outward.xy * across * inversesqrt(1.0 - across * across));
    vec3 metal = palette[palette_entry(paint.shade, paint.shade.fade < 0.0 ? 0.12 : 0.88)].rgb;
    color *= mix(0.25, 1.0, smoothstep(0.0, 1.2 * paint.rim + 1e-3, inside_rim));
    color = mix(color, lit(paint.shade, metal, 0.8, relief), on_rim);
    return vec4(color, 1) * clamp(0.5 - outward.z / paint.pitch, 0.0, 1.0);
}

void main() {
    paint = constants;
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), imageSize(light) - 1);
    vec2 offset = (vec2(pixel) + 0.5) * paint.pitch;
    Surface surface = surface_at(paint.first_place + offset / paint.block);
    float up = paint.shade.fade < 0.0 ? -1.0 : 1.0;
    surface.slope *= up;
    if (paint.terraces > 0.0) {
        cut_terraces(surface, up);
    }
    vec2 relief = (1.0 - surface.shadow) * relief_of(paint.shade, surface.slope);
    vec3 color = lit(paint.shade, color_of(surface), strength_at(paint.shade, surface.level), relief);
    vec4 result = framed(color, paint.first_point + offset);
    if (pixel.x == gl_GlobalInvocationID.x) {
        imageStore(light, pixel, result);
    }
}
