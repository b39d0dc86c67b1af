#version 450
// Moves the light that needs a wider blur to an image of half the size.
#extension GL_EXT_control_flow_attributes : require

#include "shared.h"

#include "flame_levels.glsl"

layout(local_size_x = row_threads) in;

layout(binding = 0, rgba16f) uniform image2D finer;
layout(binding = 1, r32ui) readonly uniform uimage2D finer_depths;
layout(binding = 2, rgba16f) writeonly uniform image2D coarser;
layout(binding = 3, r32ui) writeonly uniform uimage2D depths;

void main() {
    ivec2 block = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(block, imageSize(coarser)))) {
        return;
    }
    Spill spill = Spill(vec4(0), 0.0);
    [[unroll]] for (int i = 0; i < 4; ++i) {
        ivec2 cell = 2 * block + ivec2(i & 1, i >> 1);
        if (all(lessThan(cell, imageSize(finer)))) {
            float depth = uintBitsToFloat(imageLoad(finer_depths, cell).x);
            imageStore(finer, cell, keep_or_spill(imageLoad(finer, cell), depth, spill));
        }
    }
    imageStore(coarser, block, spill.light);
    imageStore(depths, block, packed_depth(spill));
}
