#version 450
// Fills a batch of lattices with step 0.

#include "lattice.h"

#include "lattice.glsl"
#include "random.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { StartConstants constants; };
layout(binding = 0) writeonly buffer Target { vec2 target[]; };

// Returns the same representative for all symmetric images of a point, so that values computed from it are
// exactly symmetric.
vec2 first_image(vec2 point) {
    vec2 first = point;
    for (uint move = 1u; move < 8u; ++move) {
        vec2 image = moved(point, move);
        bool earlier = image.y < first.y || (image.y == first.y && image.x < first.x);
        first = earlier && (constants.symmetry >> move & 1u) != 0u ? image : first;
    }
    return first;
}

vec2 content_at(vec2 point, vec2 image) {
    if (constants.start == 1) {
        return length(image) < 2.6 ? vec2(0.2, 0.5) : vec2(1, 0);
    }
    if (constants.start == 2) {
        // The noise comes in patches, because a step would average out single cells.
        ivec2 whole = ivec2(floor(image / 6.0)) + 8192;
        Random random = seeded_random(constants.seed, uint(whole.y << 16 | whole.x));
        vec2 cuts = vec2(next_unit(random), next_unit(random));
        return vec2(min(cuts.x, cuts.y), abs(cuts.x - cuts.y));
    }
    if (constants.start == 3) {
        vec2 outward = point / max(length(point), 2.0);
        return max(1.0 + vec2(outward.x, dot(outward, vec2(-0.5, 0.866))), 0.0) / 3.0;
    }
    return vec2(1, 0);
}

void main() {
    Layout cells = constants.cells;
    ivec2 thread = ivec2(gl_GlobalInvocationID.xy);
    ivec2 at = ivec2(thread.x / cells.members, thread.y);
    if (at.x < cells.kept.x) {
        vec2 point = from_middle(cells, at);
        vec2 image = first_image(point);
        bool outside = constants.outline.radius > 0.0 && beyond(constants.outline, image).z > 0.0;
        target[place_of(cells, at, thread.x - at.x * cells.members)] =
            outside ? no_cell : content_at(point, image);
    }
}
