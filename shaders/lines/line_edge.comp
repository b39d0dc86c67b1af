#version 450
// Adds each edge's change to the winding number, from one pixel to the next along a row. The changes are
// differences of rounded areas, so those of a closed curve cancel exactly.

#include "tiles.glsl"

layout(binding = 1, r32ui) uniform uimage2D windings;

// The integral of clamp(t, 0, 1).
float ramp(float t) {
    float within = clamp(t, 0.0, 1.0);
    return 0.5 * within * within + max(t - 1.0, 0.0);
}

// The area of the pixel in `column` that lies to the right of an edge. The edge goes from `low` to `high` in
// x while y changes by `rise`.
int area_right(float column, float low, float high, float rise) {
    precise float slanted = (ramp(column + 1.0 - low) - ramp(column + 1.0 - high)) / max(high - low, 1e-2);
    precise float share = high - low > 1e-2 ? slanted : clamp(column + 1.0 - 0.5 * (low + high), 0.0, 1.0);
    precise float area = full_winding * rise * mix(share, 1.0, column >= high);
    return int(round(area));
}

void main() {
    take_tile();
    vec2 span = tile.ends.zw - tile.ends.xy;
    float slope = span.x / span.y;
    for (ivec2 pixel = first_pixel; pixel.y < end_pixel.y; pixel = next_pixel(pixel)) {
        vec2 y = clamp(tile.ends.yw, float(pixel.y), float(pixel.y + 1));
        precise vec2 x = tile.ends.x + slope * (y - tile.ends.y);
        float low = min(x[0], x[1]);
        float high = max(x[0], x[1]);
        int before = mix(area_right(float(pixel.x - 1), low, high, y[1] - y[0]), 0, pixel.x == 0);
        int change = area_right(float(pixel.x), low, high, y[1] - y[0]) - before;
        if (change != 0) {
            imageAtomicAdd(windings, pixel, uint(change));
        }
    }
}
