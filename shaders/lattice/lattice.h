// What the host and the lattice's shaders exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_LATTICE_H
#define FERNLIGHT_LATTICE_H

#include "../shared.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

const int strip_columns = 4;
const int tile_cells = 8 * strip_columns; ///< In each row of a tile.

/// How a buffer holds a batch of lattices: see `lattice::Fold`, and `place_of` in lattice.glsl.
struct Layout {
    ivec2 size;
    ivec2 kept;
    int turns;
    int diagonal;
    int wraps;
    int members;
};

/// The frame of a mandala, about the middle of the lattice.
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
    vec4 path; ///< Two points, from the middle with y down.
    vec2 paint;
    float radius;
    uint symmetry; ///< What repeats the stroke; 0 for no stroke.
};

struct MeasureConstants {
    Layout cells;
    Outline outline;
    int margin;
    int has_target;
};

/// The sums over one row of one member: see `lattice::Measures`.
struct RowSums {
    vec4 shares;   ///< Less those of the middle cell; and the count.
    vec4 squares;  ///< Of those; and the change.
    vec4 likeness; ///< And the steepness.
    vec4 shape;    ///< Slope, bend, curvature, radial.
    vec4 polar;
};

/// How the concentrations become levels.
struct Contrast {
    Levels levels;
    /// A curve from level to level, in even pieces: its value, its slope, and the change in that.
    vec4 curve[meter_rows]; // NOLINT(modernize-avoid-c-arrays): GLSL reads it too.
};

struct GatherConstants {
    Layout earlier;
    Layout later;
    ivec2 first; ///< The cell at which the first texel starts.
    int block;   ///< The side of a texel, in cells.
    int tiles;
    float amount; ///< Of the way from the earlier frame to the later.
    int channel;  ///< 0 to 2 for one concentration, or 3 for all.
    float equalize;
    float padding;
};

struct PaintConstants {
    vec2 first_place; ///< The picture's top left corner in the gathered image, in texels.
    vec2 first_point; ///< The same from the middle of the lattice, in cells with y down.
    vec2 size;        ///< Cells.
    Outline outline;
    float pitch; ///< Cells to a pixel.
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
