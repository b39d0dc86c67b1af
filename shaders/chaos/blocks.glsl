// Reads a band of the histogram in blocks of 2x2 cells, one block for each thread.

#include "histogram.glsl"

// The software driver reads texels several times as fast as it reads storage.
layout(binding = 0) uniform usamplerBuffer cells;
layout(binding = 1) uniform usamplerBuffer carries;

// The top left cell of this thread's block, within the band. A thread past the end repeats the last block.
ivec2 block_corner(Band band) {
    return min(2 * ivec2(gl_GlobalInvocationID.xy), ivec2(band.stride, band.rows) - 2);
}

// True for a thread past the end, which must write nothing.
bool is_spare_thread(ivec2 corner) { return corner != 2 * ivec2(gl_GlobalInvocationID.xy); }

vec4 totals_at(Band band, int cell) {
    return cell_totals(texelFetch(cells, slot_of(cell, band.prefetch_slots)).xy,
                       uvec4(texelFetch(carries, 2 * cell).xy, texelFetch(carries, 2 * cell + 1).xy));
}

// Each column of the result holds the totals of one cell, in reading order.
mat4 read_block(Band band, ivec2 corner) {
    int cell = corner.y * band.stride + corner.x;
    return mat4(totals_at(band, cell), totals_at(band, cell + 1), totals_at(band, cell + band.stride),
                totals_at(band, cell + band.stride + 1));
}
