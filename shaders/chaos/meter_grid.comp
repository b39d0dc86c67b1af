#version 450
// Sums the hits on a coarse grid that is the same at every resolution. A block that lies across a cell's
// border is divided by area.

#include "shared.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { MeterConstants constants; };
layout(binding = 0) readonly buffer Blocks { float block_hits[]; };
layout(binding = 1) writeonly buffer Grid { float grid[]; };

void main() {
    MeterConstants meter = constants;
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    if (cell.x >= meter.columns) {
        return;
    }
    vec2 pitch = meter.picture_blocks / vec2(meter.columns, meter_rows);
    vec2 low = vec2(cell) * pitch;
    vec2 high = low + pitch;
    ivec2 end = min(ivec2(ceil(high)), ivec2(ceil(meter.picture_blocks)));
    float hits = 0.0;
    for (int y = int(low.y); y < end.y; ++y) {
        for (int x = int(low.x); x < end.x; ++x) {
            vec2 overlap = min(vec2(x + 1, y + 1), high) - max(vec2(x, y), low);
            hits += overlap.x * overlap.y * block_hits[y * meter.stride + x];
        }
    }
    grid[cell.y * meter.columns + cell.x] = hits;
}
