#pragma once

#include "core/size.hpp"
#include "models/ifs/ifs.hpp"

// An attractor is the union of its images under compositions of its maps; each such image is a piece. Walkers
// move over the whole attractor, and each is plotted through one composition that lands in view. So a deep
// zoom wastes few points and needs doubles only on the CPU, and neighbouring walkers write to neighbouring
// memory.
namespace fernlight {

inline constexpr std::size_t max_pieces = 4096;

struct Piece {
    /// The composition followed by the projection, in homogeneous coordinates.
    glm::dmat4 pixel_from_world{1};
    double mass = 1; ///< The probability of the composition.
    /// A walker of colour `c` is plotted with the colour `color_base + color_gain * c`.
    double color_base = 0;
    double color_gain = 1;
};

double mass_of(const std::vector<Piece>& pieces);

struct Viewport {
    glm::dmat4 pixel_from_world{1};
    Size size;
    /// How many pixels outside the picture a point can lie and still be blurred into it.
    double margin = 0;
    /// The fraction of the attractor's size that the view spans, up to 1. Maps that act on a larger scale
    /// than this add no colour, so that a zoomed view still uses the whole palette.
    double span = 1;

    bool operator==(const Viewport&) const = default;
};

/// Returns at most `max_pieces` pieces that together cover the visible part of the attractor. The list is
/// empty if nothing is visible. `bounds` must enclose the attractor.
std::vector<Piece> cut_into_pieces(const Ifs& system, const Box& bounds, const Viewport& viewport);

} // namespace fernlight
