#pragma once

#include "core/size.hpp"
#include "models/ifs/ifs.hpp"

// An attractor is the union of its images under compositions of its maps. Walkers roam the whole attractor,
// and each is plotted through one composition that lands in view. So a deep zoom wastes few points and needs
// doubles on the host only, and walkers that run together write to memory that lies together.
namespace fernlight {

inline constexpr std::size_t max_pieces = 4096;

struct Piece {
    glm::dmat4 pixel_from_world{1}; ///< The composition, then the projection; homogeneous.
    double mass = 1;                ///< The probability of the composition.
    /// A walker of colour `c` is plotted in `color_base + color_gain * c`.
    double color_base = 0;
    double color_gain = 1;
};

double mass_of(const std::vector<Piece>& pieces);

struct Viewport {
    glm::dmat4 pixel_from_world{1};
    Size size;
    double margin = 0; ///< Pixels outside the picture from which a point can still be blurred into it.
    /// How much of the attractor the view spans, up to 1. Maps that act on a larger scale than this give no
    /// colour, so that a close view uses the whole palette again.
    double span = 1;

    bool operator==(const Viewport&) const = default;
};

/// At most `max_pieces` pieces that make up all of the attractor that is in view; none if none is.
/// `bounds` must enclose the attractor.
std::vector<Piece> cut_into_pieces(const Ifs& system, const Box& bounds, const Viewport& viewport);

} // namespace fernlight
