// The data that the host passes to the shaders of line figures. This file is both C++ and GLSL.
#ifndef FERNLIGHT_LINES_H
#define FERNLIGHT_LINES_H

#include "../shared.h"

#ifdef __cplusplus
namespace fernlight::shader {
#endif

/// The fixed-point values of a fully covered pixel: its ink (the area of the lines in it), and its winding
/// number.
const float full_ink = 1024.0F;
const float full_winding = 65536.0F;

/// A small rectangle of pixels that one line, or one edge of a fill, may touch. One thread draws it.
struct Tile {
    vec4 ends;   ///< x0, y0, x1, y1, in pixels.
    uint widths; ///< At both ends, as half floats.
    uint colors; ///< At both ends, from 0 to 1 in 16 bits.
    uint corner; ///< x and y, in 16 bits each.
    uint extent; ///< Columns and rows, in 16 bits each.
};

struct TileConstants {
    uint count;
};

struct LinePaintConstants {
    vec4 fill; ///< Premultiplied linear light.
    float brightness;
};

#ifdef __cplusplus
static_assert(sizeof(Tile) == 32 && sizeof(LinePaintConstants) == 20);
} // namespace fernlight::shader
#endif

#endif
