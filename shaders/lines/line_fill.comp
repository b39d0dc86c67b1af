#version 450
// Sums the changes along each row, which leaves the winding number of each pixel.

#include "lines.h"

layout(local_size_x = row_threads) in;

layout(binding = 0, r32ui) uniform uimage2D windings;

void main() {
    ivec2 size = imageSize(windings);
    int row = int(gl_GlobalInvocationID.x);
    uint sum = 0;
    for (int column = 0; column < size.x && row < size.y; ++column) {
        sum += imageLoad(windings, ivec2(column, row)).x;
        imageStore(windings, ivec2(column, row), uvec4(sum));
    }
}
