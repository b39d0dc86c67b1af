#version 450
// Mirrors and the kaleidoscope: each pixel looks up the place that it is an image of.

#include "shared.h"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { MirrorConstants constants; };
layout(binding = 0) uniform sampler2D source;
layout(binding = 1, rgba16f) writeonly uniform image2D target;

void main() {
    MirrorConstants mirror = constants;
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    vec2 size = vec2(imageSize(target));
    if (any(greaterThanEqual(pixel, ivec2(size)))) {
        return;
    }
    vec2 place = (vec2(pixel) + 0.5 - 0.5 * size) / size.y;
    place = mix(place, -abs(place), mirror.flips);
    // Petals are folded onto the one that points up. The tiny offset keeps atan defined in the middle.
    float wedge = max(mirror.wedge, 1e-3);
    float angle = wedge * abs(fract(atan(place.x, 1e-9 - place.y) / wedge + 0.5) - 0.5);
    place = mirror.wedge > 0.0 ? length(place) * vec2(-sin(angle), -cos(angle)) : place;
    place = mirror.center + vec2(mirror.turn.x * place.x - mirror.turn.y * place.y,
                                 mirror.turn.y * place.x + mirror.turn.x * place.y);
    vec2 unit = place * size.y / size + 0.5;
    vec4 light = textureLod(source, 1.0 - abs(2.0 * fract(0.5 * unit) - 1.0), 0.0);
    imageStore(target, pixel, all(lessThanEqual(abs(unit - 0.5), vec2(mirror.reach))) ? light : vec4(0));
}
