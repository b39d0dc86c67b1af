#version 450
// Gives each cell of a flame's histogram its mean colour, times the logarithm of its density.
//
// With ESTIMATOR, a cell's light is to be blurred, by a radius that shrinks as its hits grow. The light is
// split between the two images whose blurs are nearest to that radius: `sharp` is not blurred, `soft` is
// blurred by `soft_radius`, and each further level by twice as much as the one before.
#extension GL_EXT_control_flow_attributes : require

#include "shared.h"

#include "blocks.glsl"
#include "flame_levels.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { FlameResolveConstants constants; };
layout(binding = 2, rgba16f) writeonly uniform image2D sharp;
#if ESTIMATOR
layout(binding = 3, rgba16f) writeonly uniform image2D soft;
layout(binding = 4, rgba16f) writeonly uniform image2D coarser;
layout(binding = 5, r32ui) writeonly uniform uimage2D depths;
#endif

float log_of_1_plus(float value) { return mix(log(1.0 + value), value - 0.5 * value * value, value < 0.01); }

void main() {
    FlameResolveConstants resolve = constants;
    ivec2 corner = block_corner(resolve.band);
    bool is_spare = is_spare_thread(corner);
    mat4 block = read_block(resolve.band, corner);
    corner.y += resolve.band.first_row;
#if ESTIMATOR
    // The hits around a cell are counted over about a pixel.
    float around = 1.0 + (sum_of(block).a - 1.0) * 0.25 * resolve.oversample * resolve.oversample;
    Spill spill = Spill(vec4(0), 0.0);
#endif
    [[unroll]] for (int i = 0; i < 4; ++i) {
        float hits = max(block[i].a, 1.0);
        vec4 light = block[i] * (flame_gain * log_of_1_plus(hits * resolve.density_of_a_hit) / hits);
        ivec2 cell = corner + ivec2(i & 1, i >> 1);
#if ESTIMATOR
        float count = max(mix(around, hits, resolve.oversample == 1.0), 1.0);
        float radius = max(resolve.widest * pow(count, -resolve.curve), resolve.narrowest);
        // A radius of one cell does not reach the neighbours.
        vec4 blurred = light * clamp((radius - 1.0) / (soft_radius - 1.0), 0.0, 1.0);
        light -= blurred;
        blurred = keep_or_spill(blurred, log2(radius / soft_radius), spill);
        if (!is_spare) {
            imageStore(soft, cell, blurred);
        }
#endif
        if (!is_spare) {
            imageStore(sharp, cell, light);
        }
    }
#if ESTIMATOR
    if (!is_spare) {
        imageStore(coarser, corner >> 1, spill.light);
        imageStore(depths, corner >> 1, packed_depth(spill));
    }
#endif
}
