// What the host and the shaders that tone-map a histogram exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_CHAOS_H
#define FERNLIGHT_CHAOS_H

#include "walk.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

struct ResolveConstants {
    Band band;
    float enough_hits; ///< The hits that a block of four cells needs in order to stay sharp.
};

struct SpillConstants {
    float enough_hits;
};

struct MeterConstants {
    vec2 picture_blocks; ///< The picture's size in blocks of 2x2 pixels.
    int stride;          ///< Blocks in a row.
    int columns;         ///< Of the meter's grid.
    float hit_gain;      ///< The number of hits in the picture that one hit in the grid stands for.
};

/// What the meter found out about a picture's density.
struct Exposure {
    float per_hit;  ///< Scales the hits in a pixel so that a typical part of the figure has 1.
    float thinning; ///< How much less of the picture the figure covers at this size than at the standard one.
    float hits;     ///< In the whole picture.
    float padding;
};

struct ToneConstants {
    Band band;
    vec2 padded_size;
    float enough_hits;
    float brightness;
    float gamma;
};

/// The radius in cells of the smallest blur in a flame's pyramid: three standard deviations of a Gaussian.
const float soft_radius = 1.7F;
/// Scales a flame's light in the intermediate images, so that half floats can hold the faintest.
const float flame_gain = 16.0F;

struct FlameResolveConstants {
    Band band;
    float density_of_a_hit;
    float widest; ///< These two are radii in cells.
    float narrowest;
    float curve;
    float oversample;
};

/// See `flame::ToneMapping`.
struct FlameToneConstants {
    vec4 backdrop; ///< Its alpha is 1 if it is opaque, else 0.
    ivec2 cells;
    int oversample;
    int taps;
    float falloff; ///< A tap's weight is exp(-falloff * distance^2).
    float brightness;
    float power;
    float gamma_threshold;
    float vibrancy;
    float highlight_power;
    float share;
};

#ifdef __cplusplus
static_assert(sizeof(Exposure) == 16);
static_assert(sizeof(FlameResolveConstants) == 36 && sizeof(FlameToneConstants) == 60);
} // namespace fernlight::shader
#endif

#endif
