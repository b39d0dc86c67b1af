#pragma once

#include "models/ifs/pieces.hpp"
#include "render/crop.hpp"
#include "scene/chaos_model.hpp"

namespace fernlight {

/// The pieces through which a figure is plotted into a part of a picture.
struct FigurePieces {
    std::vector<std::vector<Piece>> lists; ///< One for each state of a graph, or else just one.
    double whole_mass = 1; ///< The share of the figure that the whole picture's points are spent on.
    double share = 1;      ///< Of those points, the share that these pieces need.
};

/// `viewport` is of the whole picture. `bounds` enclose the attractor, if the figure is a plain one.
FigurePieces pieces_in(const Figure& figure, const Box& bounds, Viewport viewport, const Crop& crop);

} // namespace fernlight
