// The data that the host passes to the lattice shaders. This file is both C++ and GLSL.
#ifndef FERNLIGHT_LATTICE_H
#define FERNLIGHT_LATTICE_H

#include "../shared.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

const int strip_columns = 4;
const int tile_cells = 8 * strip_columns; ///< The cells in each row of a tile.

/// How a buffer holds a batch of lattices: see `lattice::Fold`, and `place_of` in lattice.glsl.
struct Layout {
    ivec2 size;
    ivec2 kept;
    int turns;
    int diagonal;
    int wraps;
    int members;
};

/// The frame of a mandala, centred on the lattice.
struct Outline {
    float radius; ///< Cells; 0 if there is no frame.
    int sides;    ///< 0 for a circle.
};

struct StartConstants {
    Layout cells;
    Outline outline;
    int start;     ///< A `lattice::Start`.
    uint symmetry; ///< The members of a `lattice::Symmetry`.
    uint seed;
    uint padding;
};

struct StepConstants {
    Layout cells;
    int strip; ///< The rows that one thread computes.
    float disorder;
    uint seed; ///< New for each step.
    uint padding;
};

struct BrushConstants {
    Layout source;
    Layout cells;
    vec4 path; ///< Two points, in cells from the centre with y down.
    vec2 paint;
    float radius;
    uint symmetry; ///< The symmetries that repeat the stroke; 0 for no stroke.
};

struct MeasureConstants {
    Layout cells;
    Outline outline;
    int margin;
    int has_target;
};

/// The sums over one row of one member: see `lattice::Measures`.
struct RowSums {
    vec4 shares;   ///< xyz: the shares minus those of the centre cell. w: the number of cells.
    vec4 squares;  ///< xyz: the squares of those differences. w: the squared change over time.
    vec4 likeness; ///< xyz: those differences times the target picture. w: the steepness.
    vec4 shape;    ///< Slope, bend, curvature, radial.
    vec4 polar;
};

/// How the concentrations become levels.
struct Contrast {
    Levels levels;
    /// A curve from level to level, in pieces of equal width. Each has its value, its slope and the change in
    /// its slope.
    vec4 curve[meter_rows]; // NOLINT(modernize-avoid-c-arrays): GLSL reads it too.
};

struct GatherConstants {
    Layout earlier;
    Layout later;
    ivec2 first; ///< The cell at which the first texel starts.
    int block;   ///< The side of a texel, in cells.
    int tiles;
    float amount; ///< The weight of the later frame against the earlier.
    int channel;  ///< 0 to 2 for one concentration, or 3 for all.
    float equalize;
    float padding;
};

struct PaintConstants {
    vec2 first_place; ///< The picture's top left corner in the gathered image, in texels.
    vec2 first_point; ///< The same corner from the centre of the lattice, in cells with y down.
    vec2 size;        ///< Cells.
    Outline outline;
    float pitch; ///< Cells per pixel.
    float block;
    int tiles;
    int channel;
    float terraces;
    float rim;
    vec2 padding;
    ShadeConstants shade;
};

#ifdef __cplusplus
static_assert(sizeof(Layout) == 32 && sizeof(StartConstants) == 56 && sizeof(StepConstants) == 48 &&
              sizeof(BrushConstants) == 96 && sizeof(MeasureConstants) == 48 && sizeof(RowSums) == 80 &&
              sizeof(GatherConstants) == 96 && sizeof(PaintConstants) == 128);
} // namespace fernlight::shader
#endif

#endif
