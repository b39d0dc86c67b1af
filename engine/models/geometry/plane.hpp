#pragma once

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>

#include <array>
#include <cmath>

// Points of the plane, treated as complex numbers: `times` multiplies them, which rotates and scales, and
// `over` divides them.
namespace fernlight {

using Point = glm::dvec2;

inline Point times(Point a, Point b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }
inline Point conjugate(Point a) { return {a.x, -a.y}; }
inline Point over(Point a, Point b) { return times(a, conjugate(b)) / glm::dot(b, b); }

/// Returns the unit vector at this angle. It is exact at multiples of 90 degrees.
inline Point direction(double degrees) {
    constexpr std::array<Point, 4> quarters{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    const double whole = std::nearbyint(degrees / 90);
    const Point quarter = quarters[static_cast<unsigned long long>(static_cast<long long>(whole)) % 4];
    const double rest = glm::radians(degrees - 90 * whole);
    return rest == 0 ? quarter : times(quarter, {std::cos(rest), std::sin(rest)});
}

struct Segment {
    Point from{0};
    Point to{0};

    Point span() const { return to - from; }
    double length() const { return glm::length(span()); }
    Point at(double share) const { return from + share * span(); }
    Segment reversed() const { return {to, from}; }

    bool operator==(const Segment&) const = default;
};

} // namespace fernlight
