// The geometry of the mirrors and the kaleidoscope. This file is both C++ and GLSL.
#ifndef FERNLIGHT_MIRROR_H
#define FERNLIGHT_MIRROR_H

#include "../../shared.h"

#ifdef __cplusplus
#include <glm/glm.hpp>

namespace fernlight::shader {
using glm::abs, glm::atan, glm::cos, glm::fract, glm::max, glm::sin;
#else
#define inline
#endif

/// Returns the source position that a pixel of the whole picture shows, from 0 to 1 on each axis.
inline vec2 unfolded(MirrorConstants mirror, vec2 pixel) {
    const vec2 size = vec2(mirror.placement.z, mirror.placement.w);
    vec2 place = (pixel - 0.5F * size) / size.y;
    place = mix(place, -abs(place), mirror.flips);
    // Petals are folded onto the one that points up. The tiny offset keeps atan defined in the middle.
    const float wedge = max(mirror.wedge, 1e-3F);
    const float angle = wedge * abs(fract(atan(place.x, 1e-9F - place.y) / wedge + 0.5F) - 0.5F);
    place = mirror.wedge > 0.0F ? length(place) * vec2(-sin(angle), -cos(angle)) : place;
    place = mirror.center + vec2(mirror.turn.x * place.x - mirror.turn.y * place.y,
                                 mirror.turn.y * place.x + mirror.turn.x * place.y);
    return place * size.y / size + 0.5F;
}

/// Beyond its edges, the picture repeats in mirror images.
inline vec2 repeated(vec2 unit) { return 1.0F - abs(2.0F * fract(0.5F * unit) - 1.0F); }

#ifdef __cplusplus
} // namespace fernlight::shader
#endif

#endif
