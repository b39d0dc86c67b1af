#pragma once

#include "models/geometry/affine.hpp"

#include <array>
#include <span>

namespace fernlight {

/// The space that a figure occupies, both at rest and when it is rotated about a vertical axis.
struct Extent {
    static constexpr std::size_t levels = 17;

    Box box;
    /// The middle of the vertical axis about which the figure has the smallest radius.
    glm::dvec3 pivot{0};
    double reach = 0; ///< The largest distance from the pivot.
    /// The largest distance from the axis, at evenly spaced heights from the box's bottom to its top.
    std::array<double, levels> radii{};

    bool operator==(const Extent&) const = default;
};

/// Returns the extent of those `points` that lie in `box`.
Extent extent_of(std::span<const glm::dvec3> points, const Box& box);

/// Returns the extent of the figure after it is scaled about the origin and then shifted.
Extent moved(Extent extent, double enlargement, const glm::dvec3& shift);

/// Interpolates linearly. The result is exactly `a` at 0 and exactly `b` at 1.
Extent extent_between(const Extent& a, const Extent& b, double amount);

} // namespace fernlight
