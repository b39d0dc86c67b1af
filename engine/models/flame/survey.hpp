#pragma once

#include "models/flame/flame.hpp"
#include "models/ifs/coloring.hpp"

// A short chaos game on the host, for measuring a flame. It is repeatable.
namespace fernlight::flame {

/// Where an xform takes a point; both have y up.
glm::dvec2 apply(const Xform& xform, glm::dvec2 point, Random& random);

/// The points that some steps plot, in the picture's plane.
class Survey {
public:
    /// If the flame `revolves`, the steps are spread over a whole turn.
    Survey(const Flame& flame, std::size_t steps, bool revolves = false);

    /// The share of the steps that plotted a point.
    double yield() const { return static_cast<double>(points_.size()) / static_cast<double>(steps_); }
    const ColorSpread& colors() const { return colors_; }

    /// The median place, and the distance from it within which three points in four lie.
    glm::dvec2 middle() const { return middle_; }
    double radius() const { return radius_; }

    /// What a frame should hold. It is never empty.
    Box bulk() const;

    /// The share of the cells of a grid over `box` that have a point.
    double coverage(const Box& box, int cells_a_side) const;

private:
    void walk(const Flame& flame, std::size_t steps, std::uint64_t seed);
    void plot(const Flame& flame, glm::dvec2 point, double color, Random& random);

    std::size_t steps_;
    std::vector<glm::dvec2> points_;
    ColorSpread colors_;
    glm::dvec2 middle_{0};
    double radius_ = 0;
};

} // namespace fernlight::flame
