#version 450
// Copies a lattice into another layout, and paints a stroke on it.

#include "lattice.h"

#include "lattice.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { BrushConstants constants; };
layout(binding = 0) uniform samplerBuffer source;
layout(binding = 1) writeonly buffer Target { vec2 target[]; };

// Returns the squared distance. It is `precise`, so that all symmetric images of a cell get the same result.
float distance_from_path(vec2 point) {
    precise vec2 along = constants.path.zw - constants.path.xy;
    precise vec2 offset = point - constants.path.xy;
    precise float share =
        (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y + 1e-9);
    precise vec2 away = offset - clamp(share, 0.0, 1.0) * along;
    precise float result = away.x * away.x + away.y * away.y;
    return result;
}

void main() {
    Layout cells = constants.cells;
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (at.x >= cells.kept.x) {
        return;
    }
    float nearest = 1e30;
    for (uint move = 0u; move < 8u; ++move) {
        float found = distance_from_path(moved(from_middle(cells, at), move));
        nearest = (constants.symmetry >> move & 1u) != 0u ? min(nearest, found) : nearest;
    }
    vec2 cell = texelFetch(source, index_of(constants.source, at, 0)).xy;
    float cover = clamp(constants.radius + 0.5 - sqrt(nearest), 0.0, 1.0);
    target[place_of(cells, at, 0)] = is_cell(cell) && cover > 0.0 ? mix(cell, constants.paint, cover) : cell;
}
