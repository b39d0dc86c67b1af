// What the host and the passes after the layers exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_POST_H
#define FERNLIGHT_POST_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

/// In the order of the key `blend_mode`. `blend_stencil` multiplies the canvas by the layer's matte.
const int blend_normal = 0;
const int blend_add = 1;
const int blend_screen = 2;
const int blend_lighten = 3;
const int blend_difference = 4;
const int blend_multiply = 5;
const int blend_darken = 6;
const int blend_subtract = 7;
const int blend_overlay = 8;
const int blend_stencil = 9;

struct CompositeConstants {
    float opacity;
    int mode;
    float matte_base; ///< The matte is this plus the gain times the stencil's lightness.
    float matte_gain;
};

/// Positions are in picture heights, from the centre, with y down.
struct MirrorConstants {
    vec4 placement;     ///< See `Crop`.
    vec2 source_corner; ///< In pixels of the whole picture.
    vec2 flips;         ///< 1 for an axis that is mirrored.
    vec2 turn;          ///< A rotation and a scale, as a complex number.
    vec2 center;
    float wedge; ///< The angle of a petal; 0 for none.
    float reach; ///< How far from the centre the picture repeats, in its own widths and heights.
};

struct TrailConstants {
    ColorMatrix fade;
    vec4 placement; ///< See `Crop`.
    vec2 turn;      ///< A complex factor from a position to where it was in the history image.
    float strength;
};

struct MixConstants {
    vec4 placement; ///< See `Crop`.
    /// Linear light with an alpha of 1, or all 0 for a transparent result. A single input uses the second.
    vec4 from_background;
    vec4 to_background;
    float amount; ///< The incoming picture's share, from 0 to 1.
    float gain;
};

/// The flash limiter divides the picture into a grid of cells, and measures each cell in strips.
const int flash_columns = 16;
const int flash_rows = 9;
const int flash_strips = 8;

struct BlurConstants {
    float reach; ///< The distance of the four taps, in texels of the source.
    float source_weight;
    float own_weight; ///< The weight of the target's old content; 0 if it has none yet.
};

struct FinishConstants {
    ColorMatrix grade;
    vec4 placement;  ///< See `Crop`.
    vec4 background; ///< Linear light. Its alpha is 1, or 0 to leave the picture transparent.
    float gain;
    float glow;
    float shoulder;
    float contrast; ///< The exponent that light is raised to, minus 1.
};

#ifdef __cplusplus
static_assert(sizeof(FinishConstants) == 96 && sizeof(MirrorConstants) == 56 && sizeof(TrailConstants) == 76);
} // namespace fernlight::shader
#endif

#endif
