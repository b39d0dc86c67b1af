#version 450
// Where a block of the histogram has too few hits to show detail, its points move to an image of half the
// size; tone.comp shows the other points unblurred. No point is lost, so smoothing keeps the amount of light.

#include "shared.h"

#include "blocks.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { ResolveConstants constants; };
layout(binding = 2, rgba16f) writeonly uniform image2D soft;
layout(binding = 3) writeonly buffer Blocks { float block_hits[]; };

void main() {
    Band band = constants.band;
    ivec2 corner = block_corner(band);
    vec4 sum = sum_of(read_block(band, corner));
    vec4 spilled = (1.0 - sharp_share(sum.a, constants.enough_hits)) * sum;
    ivec2 block = (corner + ivec2(0, band.first_row)) >> 1;
    if (!is_spare_thread(corner)) {
        imageStore(soft, block, spilled);
        block_hits[block.y * (band.stride >> 1) + block.x] = sum.a;
    }
}
