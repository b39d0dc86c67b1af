// The data that the host passes to the quad-tree shaders. This file is both C++ and GLSL.
#ifndef FERNLIGHT_QUADTREE_H
#define FERNLIGHT_QUADTREE_H

#include "../shared.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

/// A cell holds its orientation in the low three bits, and its symbol above them. Symbol 0 is the empty space
/// around the picture.
const uint turn_bits = 3U;

struct ExpandConstants {
    ivec2 first_cell;   ///< The position of this level's first cell in the plane, modulo 2^32.
    ivec2 first_parent; ///< The same for the level above.
    ivec2 cells;        ///< The number of cells in view.
    uint seed;          ///< Different for each level.
    uint root;          ///< The root cell at level 0, and otherwise 0.
    uint tiles;
    float fineness; ///< At the last level, the weight of a cell's own colour against its parent's.
};

struct QuadPaintConstants {
    vec2 first_place; ///< The picture's corner, in cells from the first cell.
    float pitch;      ///< Cells per pixel.
    float weight;     ///< The weight of this variation against the image's contents.
};

#ifdef __cplusplus
static_assert(sizeof(ExpandConstants) == 40 && sizeof(QuadPaintConstants) == 16);
} // namespace fernlight::shader
#endif

#endif
