// What the host and the shaders of quad-tree grammars exchange. This file is both C++ and GLSL.
#ifndef FERNLIGHT_QUADTREE_H
#define FERNLIGHT_QUADTREE_H

#include "../shared.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

/// A cell is a symbol, above the three bits of its turn. Symbol 0 is the emptiness around the picture.
const uint turn_bits = 3U;

struct ExpandConstants {
    ivec2 first_cell;   ///< Of this level, in the whole plane, modulo 2 to the 32.
    ivec2 first_parent; ///< Likewise.
    ivec2 cells;        ///< How many are in view.
    uint seed;          ///< Another for each level.
    uint root;          ///< At level 0, the cell; else 0.
    uint tiles;
    float fineness; ///< At the last level, how much of a cell's colour is its own and not its parent's.
};

struct QuadPaintConstants {
    vec2 first_place; ///< Of the picture's corner, in cells from the first.
    float pitch;      ///< Cells to a pixel.
    float weight;     ///< Of this variation against what the picture holds.
};

#ifdef __cplusplus
static_assert(sizeof(ExpandConstants) == 40 && sizeof(QuadPaintConstants) == 16);
} // namespace fernlight::shader
#endif

#endif
