#version 450
// Finds the typical density of what is in view, so that brightness depends neither on the number of points
// nor on the zoom. The figure's area is taken as (sum of square roots)^2 / sum, which a hot spot barely
// moves.
//
// A fractal covers a smaller fraction of a picture with more pixels. Its areas on two grids show how much
// smaller with each halving of the pixel, so tone mapping can make all sizes equally bright.

#include "shared.h"

layout(local_size_x = meter_rows) in;

layout(push_constant) uniform Constants { MeterConstants constants; };
layout(binding = 0) readonly buffer Grid { float grid[]; };
layout(binding = 1) writeonly buffer Result { Exposure exposure; };

const float standard_rows = 900.0;

shared vec3 partial_sums[gl_WorkGroupSize.x];

float hits_at(int x, int y, int columns) {
    return x < columns && y < meter_rows ? grid[y * columns + x] : 0.0;
}

void main() {
    MeterConstants meter = constants;
    // The coarser grid is averaged over its four alignments, so that a moving figure gives a steady reading.
    vec3 sums = vec3(0); // Of hits, of their roots, and of the roots of 2x2 cells.
    int y = int(gl_LocalInvocationID.x);
    vec2 left = vec2(hits_at(0, y, meter.columns), hits_at(0, y + 1, meter.columns));
    for (int x = 1; x <= meter.columns; ++x) {
        vec2 right = vec2(hits_at(x, y, meter.columns), hits_at(x, y + 1, meter.columns));
        sums += vec3(left.x, sqrt(left.x), 0.25 * sqrt(left.x + left.y + right.x + right.y));
        left = right;
    }
    partial_sums[y] = sums;
    barrier();
    if (y != 0) {
        return;
    }
    for (int row = 1; row < meter_rows; ++row) {
        sums += partial_sums[row];
    }
    if (sums.x <= 0.0) {
        exposure = Exposure(0.0, 1.0, 0.0, 0.0);
        return;
    }
    float cells_covered = sums.y * sums.y / sums.x;
    float pixels_per_cell =
        4.0 * meter.picture_blocks.x * meter.picture_blocks.y / float(meter.columns * meter_rows);
    float kept_per_halving = clamp(pow(sums.y / (2.0 * sums.z), 2.0), 0.5, 1.0);
    float rows = max(2.0 * meter.picture_blocks.y, 2.0 * float(meter_rows));
    float thinning = pow(kept_per_halving, -log2(rows / standard_rows));
    // A sparse figure is brightened, but by less than would make up for its thinness at the standard size.
    float sparseness = pow(kept_per_halving, 0.5 * log2(standard_rows / float(meter_rows)));
    float hits = sums.x * meter.hit_gain;
    exposure = Exposure(sparseness * cells_covered * pixels_per_cell / hits / thinning, thinning, hits, 0.0);
}
