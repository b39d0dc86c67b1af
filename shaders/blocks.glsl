// Reads a band of the histogram in blocks of 2x2 cells, one to a thread.

#include "histogram.glsl"

layout(binding = 0) readonly buffer Cells { uvec2 cells[]; };
layout(binding = 1) readonly buffer Carries { uvec4 carries[]; };

// The top left cell of this thread's block, within the band. A thread past the end repeats the last block.
ivec2 block_corner(Band band) {
    return min(2 * ivec2(gl_GlobalInvocationID.xy), ivec2(band.stride, band.rows) - 2);
}

bool is_spare_thread(ivec2 corner) { return corner != 2 * ivec2(gl_GlobalInvocationID.xy); }

vec4 totals_at(int cell) { return cell_totals(cells[cell], carries[cell]); }

// A column for each cell, row by row.
mat4 read_block(Band band, ivec2 corner) {
    int cell = corner.y * band.stride + corner.x;
    return mat4(totals_at(cell), totals_at(cell + 1), totals_at(cell + band.stride),
                totals_at(cell + band.stride + 1));
}
