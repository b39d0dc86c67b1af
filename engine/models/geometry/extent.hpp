#pragma once

#include "models/geometry/affine.hpp"

#include <array>
#include <span>

namespace fernlight {

/// The room that a figure takes, at rest and when it is turned about an upright axis.
struct Extent {
    static constexpr std::size_t levels = 17;

    Box box;
    glm::dvec3 pivot{0}; ///< Halfway up the axis that it circles most tightly.
    double reach = 0;    ///< The largest distance from the pivot.
    /// The largest distance from the axis, at evenly spaced heights from the box's bottom to its top.
    std::array<double, levels> girths{};

    bool operator==(const Extent&) const = default;
};

/// The extent of those `points` that lie in `box`.
Extent extent_of(std::span<const glm::dvec3> points, const Box& box);

/// The extent of the figure after it is enlarged about the origin, and then shifted.
Extent moved(Extent extent, double enlargement, const glm::dvec3& shift);

/// Exactly `a` at 0, and `b` at 1.
Extent extent_between(const Extent& a, const Extent& b, double amount);

} // namespace fernlight
