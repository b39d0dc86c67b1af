#version 450
// Draws lines with round ends. What they cover of a pixel together is at least the most that one of them
// covers, and at most the sum of their ink. Both are smooth, and for a lone line they agree. Within a crowd,
// 32 points in the pixel decide. All are kept as integers, so the result does not depend on the order.
#extension GL_EXT_control_flow_attributes : require

#include "tiles.glsl"

layout(binding = 1, r32ui) uniform uimage2D covers; // The share that is covered, above its line's colour.
layout(binding = 2, r32ui) uniform uimage2D inks;
layout(binding = 3, r32ui) uniform uimage2D tints; // Ink times colour.
layout(binding = 4, r32ui) uniform uimage2D masks; // A bit for each point.

// How much of the stretch from `low` to `high` lies within a pixel at 0.
float overlap(float low, float high) { return max(min(high, 0.5) - max(low, -0.5), 0.0); }

// `place` is the pixel's centre, along the line and across it.
uint points_covered(vec2 place, vec2 way, float size, float radius) {
    uint mask = 0;
    [[unroll]] for (int i = 0; i < 32; ++i) {
        vec2 point = (vec2(i, i * 13 % 32) - 15.5) / 32.0;
        float along = place.x + dot(point, way);
        vec2 away = vec2(along - clamp(along, 0.0, size), place.y + point.x * way.y - point.y * way.x);
        mask |= mix(0u, 1u << i, dot(away, away) <= radius * radius);
    }
    return mask;
}

void main() {
    take_tile();
    vec2 span = tile.ends.zw - tile.ends.xy;
    float size = length(span);
    vec2 way = size > 1e-6 ? span / size : vec2(1, 0);
    float per_pixel = 1.0 / max(size, 1e-6);
    vec2 radii = 0.5 * unpackHalf2x16(tile.widths);
    vec2 colors = 255.0 * unpackUnorm2x16(tile.colors);

    for (ivec2 pixel = first_pixel; pixel.y < end_pixel.y; pixel = next_pixel(pixel)) {
        vec2 offset = vec2(pixel) + 0.5 - tile.ends.xy;
        float along = dot(offset, way);
        float across = offset.x * way.y - offset.y * way.x;
        float nearest = clamp(along, 0.0, size);
        float radius = mix(radii.x, radii.y, nearest * per_pixel);
        float away = length(vec2(along - nearest, across));
        float cover = overlap(away - radius, away + radius);
        uint color = uint(int(mix(colors.x, colors.y, nearest * per_pixel) + 0.5));
        uint ink = uint(
            int(full_ink * overlap(across - radius, across + radius) * overlap(-along, size - along) + 0.5));
        uint mask = points_covered(vec2(along, across), way, size, radius);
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
