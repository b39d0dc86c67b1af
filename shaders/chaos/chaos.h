// What the host and the chaos game's shaders exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_CHAOS_H
#define FERNLIGHT_CHAOS_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

const int map_capacity = 256;
const int exit_capacity = 1024;

/// For a chaos game that an automaton restricts: see choose_word.glsl.
const uint exits_of_a_state = 2048U;
const uint exit_accepts = 0x10000U;
const uint exit_is_home = 0x20000U;
const uint exit_returns = 0x40000U;

/// A map on walker coordinates, in which the attractor spans about -1 to 1.
struct Map {
    vec4 row_x;
    vec4 row_y;
    vec4 row_z;
    float color_memory;
    float color_added;
    float
        threshold; ///< In a chain: the sum of the probabilities before it. In a table: the chance to be kept.
    int alias;     ///< In a table: the map to take when this one is not kept.
};

/// Takes walker coordinates to homogeneous pixels: see models/ifs/pieces.hpp.
struct Piece {
    vec4 row_x;
    vec4 row_y;
    vec4 row_depth;
    vec4 row_w;
    float color_base;
    float color_gain;
    uint last_share; ///< The pieces divide the range of a uint among them by mass. This one ends here.
    uint state;      ///< For a state graph, in which the pieces of each state divide that range.
};

struct DealConstants {
    uint hand_shift; ///< A share, shifted right by this, is a hand.
    uint states;
    uint piece_count;
    uint rotation; ///< New for each round.
};

/// The rows of the picture that one pair of histogram buffers holds.
struct Band {
    int first_row;
    int rows;
    int stride; ///< Cells in a row.
    int spares; ///< 1 if a spare follows every seven cells, else 0.
};

struct WalkConstants {
    Band band;
    vec4 start;        ///< Where walkers are put before they settle: a point of the attractor, and a colour.
    vec2 size;         ///< Pixels.
    uint seed;         ///< New for each round.
    uint settle_steps; ///< Steps without plotting, from `start`; 0 to go on from where the walkers are.
    uint steps;        ///< Points that every walker plots.
    uint extra_step;   ///< The share of walkers that plot one more, out of the range of a uint.
    uint walker_share; ///< The range of a uint over the number of walkers.
    uint share_offset; ///< Below `walker_share`; new for each round.
    uint piece_count;
    uint map_count;
    uint keep_walkers; ///< 0 when the same round is still to be played for another band.
    float antialias;   ///< Pixels.
    float fog;
    float blur;             ///< The radius in pixels at depth 1.
    float transition_share; ///< These two are for Petri nets: see `NetChoice`.
    float trail;
    uint hand_shift; ///< These two are for state graphs: see `DealConstants`.
    uint states;
    uint language_states; ///< These two are for automata.
    uint homes;
    float renewal; ///< For a flame, the share of the walkers that start anew.
};

struct ResolveConstants {
    Band band;
    float enough_hits; ///< What four cells need between them to stay sharp.
};

struct SpillConstants {
    float enough_hits;
};

struct MeterConstants {
    vec2 picture_blocks; ///< The picture's size in blocks of 2x2 pixels.
    int stride;          ///< Blocks in a row.
    int columns;         ///< Of the meter's grid.
    float hit_gain;      ///< The picture's hits for each of the grid's.
};

/// How the density of a picture is to be read.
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

/// The radius in cells of the least blur that a flame's pyramid has. It is three deviations of a Gaussian.
const float soft_radius = 1.7F;
/// Scales a flame's light on its way, to keep the faintest within half floats.
const float flame_gain = 16.0F;

struct FlameResolveConstants {
    Band band;
    float density_of_a_hit;
    float widest; ///< These two are radii in cells.
    float narrowest;
    float curve;
    float oversample;
};

/// See `flame::Look`.
struct FlameToneConstants {
    vec4 backdrop; ///< Its alpha is 1 if it covers.
    ivec2 cells;
    int oversample;
    int taps;
    float falloff; ///< The logarithm of a tap's weight, over its squared distance.
    float brightness;
    float power;
    float gamma_threshold;
    float vibrancy;
    float highlight_power;
    float share;
};

#ifdef __cplusplus
static_assert(sizeof(Map) == 64 && sizeof(Piece) == 80 && sizeof(Band) == 16 && sizeof(Exposure) == 16);
static_assert(sizeof(Map) * map_capacity <= 16384, "the largest uniform buffer that every device has");
static_assert(sizeof(WalkConstants) == 116 && sizeof(FlameResolveConstants) == 36 &&
              sizeof(FlameToneConstants) == 60);
} // namespace fernlight::shader
#endif

#endif
