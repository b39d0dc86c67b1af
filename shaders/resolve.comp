#version 450
// Reads the histogram, 2x2 cells to a thread. Where they have too few hits to show detail, their points move
// to an image of half the size. No point is lost, so smoothing does not change the amount of light.

#include "shared.h"

#include "histogram.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(push_constant) uniform Constants { ResolveConstants constants; };
layout(binding = 0) readonly buffer Cells { uvec2 cells[]; };
layout(binding = 1) readonly buffer Carries { uvec4 carries[]; };
layout(binding = 2, rgba32f) writeonly uniform image2D sharp;
layout(binding = 3, rgba16f) writeonly uniform image2D soft;
layout(binding = 4) writeonly buffer Blocks { float block_hits[]; };

vec4 totals_at(int cell) { return cell_totals(cells[cell], carries[cell]); }

void main() {
    Band band = constants.band;
    float enough_hits = constants.enough_hits;
    ivec2 corner = 2 * ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(corner, ivec2(band.stride, band.rows)))) {
        return;
    }
    int cell = corner.y * band.stride + corner.x;
    mat4 four = mat4(totals_at(cell), totals_at(cell + 1), totals_at(cell + band.stride),
                     totals_at(cell + band.stride + 1));
    vec4 sum = (four[0] + four[1]) + (four[2] + four[3]);
    float kept = sharp_share(sum.a, enough_hits);

    corner.y += band.first_row;
    imageStore(sharp, corner, kept * four[0]);
    imageStore(sharp, corner + ivec2(1, 0), kept * four[1]);
    imageStore(sharp, corner + ivec2(0, 1), kept * four[2]);
    imageStore(sharp, corner + ivec2(1, 1), kept * four[3]);
    imageStore(soft, corner / 2, (1.0 - kept) * sum);
    block_hits[corner.y / 2 * (band.stride / 2) + corner.x / 2] = sum.a;
}
