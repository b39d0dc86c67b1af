#pragma once

#include "models/rgs/system.hpp"
#include "search/figure/sketch.hpp"

namespace fernlight::search {

inline constexpr std::size_t max_links = 12;

/// A vector between two vertices of a sketch, or two joints of a production.
struct Arrow {
    int from = 0;
    int to = 0;
    bool mirrored = false;

    /// In one of its four poses; 0 is this one.
    Arrow posed(int pose) const {
        return {(pose & 2) != 0 ? to : from, (pose & 2) != 0 ? from : to, mirrored != ((pose & 1) != 0)};
    }
    bool operator==(const Arrow&) const = default;
};

/// The vertex at each of a production's joints.
using Fit = std::array<int, max_links + 2>;

/// A guess at a generator.
struct Production {
    std::vector<Point> joints; ///< The first two are (0, 0) and (1, 0).
    std::vector<Arrow> links;
    /// Whether the vector that it replaces stays, drawn whole. Its two halves then join the generator.
    bool keeps_base = false;

    rgs::Vector vector(const Arrow& link) const {
        return {{joints[link.from], joints[link.to]}, link.mirrored};
    }

    /// Finds its joints in the sketch, on `head`, each within `slack` grains.
    std::optional<Fit> fit_on(const Sketch& sketch, const Arrow& head, double slack) const;
    /// The same, where `frame` is a better estimate of the head than its vertices are.
    std::optional<Fit> fit_on(const Sketch& sketch, const Arrow& head, const rgs::Vector& frame,
                              double slack) const;

    /// With its joints measured afresh on a fit.
    Production measured(const Sketch& sketch, const Fit& fit, bool mirrored) const;

    /// The vector, and the fit on it, of which `child` is that link.
    std::optional<std::pair<Arrow, Fit>> parent_of(const Sketch& sketch, const Arrow& child,
                                                   const Arrow& link) const;
};

inline Arrow child_in(const Fit& fit, bool mirrored, const Arrow& link) {
    return {fit[link.from], fit[link.to], mirrored != link.mirrored};
}

inline rgs::Vector vector_in(const Sketch& sketch, const Arrow& arrow) {
    return {{sketch.at(arrow.from), sketch.at(arrow.to)}, arrow.mirrored};
}

/// Nearer than this many grains, a joint is where it should be.
inline constexpr double fitting_grains = 3.5;
/// A shorter vector is only noise.
inline constexpr double blurred_grains = 5;
/// A shorter one may be lost among its neighbours.
inline constexpr double crowded_grains = 12;

} // namespace fernlight::search
