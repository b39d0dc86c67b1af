// What the host and the walk shaders exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_WALK_H
#define FERNLIGHT_WALK_H

#include "../common/types.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

const int map_capacity = 256;
const int exit_capacity = 1024; ///< Of a state graph.

/// An affine map in walker coordinates, in which the attractor spans about -1 to 1.
struct Map {
    vec4 row_x;
    vec4 row_y;
    vec4 row_z;
    float color_memory; ///< A step turns the colour `c` into `color_memory * c + color_added`.
    float color_added;
    /// In a chain, the sum of the probabilities of the earlier maps. In an alias table, the probability that
    /// this map is kept.
    float threshold;
    int alias; ///< In an alias table, the map to take when this one is not kept.
};

/// Transforms walker coordinates to homogeneous pixel coordinates: see models/ifs/pieces.hpp.
struct Piece {
    vec4 row_x;
    vec4 row_y;
    vec4 row_depth;
    vec4 row_w;
    float color_base;
    float color_gain;
    uint last_share; ///< The pieces divide the range of a uint by mass. This piece's part ends here.
    uint state;      ///< Only for a state graph, where the pieces of each state divide the whole range.
};

/// The rows of the picture that one pair of histogram buffers holds.
struct Band {
    int first_row;
    int rows;
    int stride;         ///< Cells in a row.
    int prefetch_slots; ///< 1 if a prefetch slot follows every seven cells, else 0: see histogram.glsl.
};

/// The values that stay the same for a whole frame. They follow the palette in a uniform buffer.
struct WalkFrame {
    vec2 size;         ///< Of the picture, in cells.
    uint walker_share; ///< The range of a uint divided by the number of walkers.
    uint piece_count;
    float antialias; ///< These three are those of `PlotStyle`.
    float fog;
    float blur;
};

/// The values that change with each dispatch. They are the first push constants.
struct WalkRound {
    Band band;
    uint seed;
    uint settle_steps;  ///< Steps to take before plotting; 0 if the walkers are already on the attractor.
    uint steps;         ///< The points that every walker plots.
    uint extra_step;    ///< The fraction of the walkers that plot one more, scaled to the range of a uint.
    uint share_offset;  ///< Less than `walker_share`. It varies which walkers get which piece.
    uint store_walkers; ///< 0 if the same round will be run again for another band.
};

/// A variant's own push constants start at this byte.
const int variant_constants_offset = 64;

struct IfsWalkConstants {
    vec4 start; ///< Where walkers are put before they settle: a point of the attractor, and a colour.
    uint map_count;
};

/// The table of exits: see walk_restricted.comp.
const uint exits_per_state = 2048U;
const uint exit_accepts = 0x10000U;
const uint exit_is_home = 0x20000U;
const uint exit_returns = 0x40000U;

struct RestrictedWalkConstants {
    uint state_count;
    uint home_count;
};

struct StateGraphWalkConstants {
    vec4 start; ///< As for an IFS, with the node of the initial marking in z.
    uint state_count;
    uint set_shift; ///< A walker's share, shifted right by this many bits, is the index of its piece set.
};

struct AssignPiecesConstants {
    uint state_count;
    uint set_shift;
    uint piece_count;
    uint rotation; ///< Different in each round.
};

struct MarkingWalkConstants {
    vec4 start;             ///< As for an IFS.
    float transition_share; ///< These two are those of `NetChoice`.
    float trail;
};

struct FlameWalkConstants {
    float restart_share; ///< The fraction of the walkers that restart at a random point in this round.
};

#ifdef __cplusplus
/// Limits that every Vulkan device meets.
const int guaranteed_push_constant_bytes = 128;
const int guaranteed_uniform_bytes = 16384;
const int guaranteed_texels = 65536;

static_assert(sizeof(Map) == 64 && sizeof(Piece) == 80 && sizeof(Band) == 16);
static_assert(sizeof(Map) * map_capacity <= guaranteed_uniform_bytes);

// The room that is left for new values.
static_assert(variant_constants_offset - sizeof(WalkRound) == 24, "free bytes for each round");
static_assert(guaranteed_push_constant_bytes - variant_constants_offset == 64,
              "bytes for each variant, of which the largest uses 24");
static_assert(guaranteed_uniform_bytes - palette_entries * sizeof(vec4) - sizeof(WalkFrame) == 8164,
              "free bytes for each frame");
} // namespace fernlight::shader
#endif

#endif
