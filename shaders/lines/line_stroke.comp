#version 450
// Draws lines with round ends. Together, the lines cover at least as much of a pixel as the one that covers
// most, and at most the sum of their areas (their ink). Both bounds are smooth, and they agree for a single
// line. Where lines overlap, 32 sample points in the pixel choose a value between the bounds. All three are
// stored as integers, so the result does not depend on the order of the lines.
#extension GL_EXT_control_flow_attributes : require

#include "tiles.glsl"

layout(binding = 1, r32ui) uniform uimage2D covers; // The largest coverage; its colour in the low byte.
layout(binding = 2, r32ui) uniform uimage2D inks;
layout(binding = 3, r32ui) uniform uimage2D tints; // Ink times colour.
layout(binding = 4, r32ui) uniform uimage2D masks; // A bit for each sample point.

// How much of the interval from `low` to `high` lies within a pixel at 0.
float overlap(float low, float high) { return max(min(high, 0.5) - max(low, -0.5), 0.0); }

// `place` is the pixel's centre, along the line and across it.
uint points_covered(vec2 place, vec2 direction, float size, float radius) {
    uint mask = 0;
    [[unroll]] for (int i = 0; i < 32; ++i) {
        vec2 point = (vec2(i, i * 13 % 32) - 15.5) / 32.0;
        float along = place.x + dot(point, direction);
        vec2 away =
            vec2(along - clamp(along, 0.0, size), place.y + point.x * direction.y - point.y * direction.x);
        mask |= mix(0u, 1u << i, dot(away, away) <= radius * radius);
    }
    return mask;
}

void main() {
    take_tile();
    vec2 span = tile.ends.zw - tile.ends.xy;
    float size = length(span);
    vec2 direction = size > 1e-6 ? span / size : vec2(1, 0);
    float per_pixel = 1.0 / max(size, 1e-6);
    vec2 radii = 0.5 * unpackHalf2x16(tile.widths);
    vec2 colors = 255.0 * unpackUnorm2x16(tile.colors);

    for (ivec2 pixel = first_pixel; pixel.y < end_pixel.y; pixel = next_pixel(pixel)) {
        vec2 offset = vec2(pixel) + 0.5 - tile.ends.xy;
        float along = dot(offset, direction);
        float across = offset.x * direction.y - offset.y * direction.x;
        float nearest = clamp(along, 0.0, size);
        float radius = mix(radii.x, radii.y, nearest * per_pixel);
        float away = length(vec2(along - nearest, across));
        float cover = overlap(away - radius, away + radius);
        uint color = uint(int(mix(colors.x, colors.y, nearest * per_pixel) + 0.5));
        uint ink = uint(
            int(full_ink * overlap(across - radius, across + radius) * overlap(-along, size - along) + 0.5));
        uint mask = points_covered(vec2(along, across), direction, size, radius);
        if (cover > 0.0) {
            imageAtomicMax(covers, pixel, uint(int(cover * 65535.0)) << 8 | color);
            imageAtomicOr(masks, pixel, mask);
        }
        if (ink > 0) {
            imageAtomicAdd(inks, pixel, ink);
            imageAtomicAdd(tints, pixel, ink * color);
        }
    }
}
