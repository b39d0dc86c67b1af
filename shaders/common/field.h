// The data that the host passes to the shaders that colour a field. This file is both C++ and GLSL.
#ifndef FERNLIGHT_FIELD_H
#define FERNLIGHT_FIELD_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

/// Marks a point of a field that has not escaped.
const uint no_value = 0xFFFFFFFFU;

/// Normalizes a field's levels to about 0 to 1, as (level - low) * scale.
struct Levels {
    vec4 low;
    vec4 scale;
};

/// The longest shadow of a relief, as a fraction of the picture's height.
const float shadow_length = 0.02F;

/// See `Shading`.
struct ShadeConstants {
    vec4 void_color;
    vec2 toward_light; ///< A direction in the picture, with y down.
    float brightness;
    float fade;
    float relief;
    float curve;
    float shift;
    float range;
    float span;
    int pass;
    float rows; ///< The height of the whole picture, in pixels.
    float padding;
};

#ifdef __cplusplus
static_assert(sizeof(ShadeConstants) == 64 && sizeof(Levels) == 32);
} // namespace fernlight::shader
#endif

#endif
