// What the host and the shaders that colour a field exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_FIELD_H
#define FERNLIGHT_FIELD_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

/// In a field, where a point has not escaped.
const uint no_value = 0xFFFFFFFFU;

/// Takes a field's levels to about 0 to 1.
struct Levels {
    vec4 low;
    vec4 scale;
};

/// Of a relief, in heights of the picture.
const float shadow_length = 0.02F;

/// See `Shading`.
struct ShadeConstants {
    vec4 void_color;
    vec2 toward_light; ///< In the picture, with y down.
    float brightness;
    float fade;
    float relief;
    float curve;
    float shift;
    float range;
    float span;
    int pass;
    float rows; ///< Of the whole picture.
    float padding;
};

#ifdef __cplusplus
static_assert(sizeof(ShadeConstants) == 64 && sizeof(Levels) == 32);
} // namespace fernlight::shader
#endif

#endif
