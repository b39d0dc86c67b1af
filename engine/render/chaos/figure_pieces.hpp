#pragma once

#include "models/geometry/crop.hpp"
#include "render/chaos/walks/walk_variant.hpp"

namespace fernlight {

/// The pieces through which a figure is plotted into a crop of a picture.
struct FigurePieces {
    PieceLists lists;
    double whole_mass = 1; ///< The fraction of the figure that the whole picture's points are spent on.
    double crop_share = 1; ///< The fraction of those points that the crop needs.
};

/// The figure that the walkers move on. For a flame that is only a plain IFS, it is that IFS.
const Figure& walked_figure(const Figure& figure);

/// `variant` must be set to `walked_figure(figure)`. `viewport` is that of the whole picture.
FigurePieces pieces_in(const Figure& figure, const WalkVariant& variant, Viewport viewport, const Crop& crop);

} // namespace fernlight
