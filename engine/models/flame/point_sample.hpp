#pragma once

#include "models/flame/flame.hpp"
#include "models/ifs/coloring.hpp"

// A short, deterministic chaos game on the CPU, for measuring a flame.
namespace fernlight::flame {

/// Returns the image of `point` under the xform. Both points have y up.
glm::dvec2 apply(const Xform& xform, glm::dvec2 point, Random& random);

/// The points that a number of steps plot, after the final xform and the flame's rotation.
class PointSample {
public:
    /// If `revolves` is true, the steps are spread over a whole revolution of the flame.
    PointSample(const Flame& flame, std::size_t steps, bool revolves = false);

    /// Returns the fraction of the steps that plotted a point.
    double plotted_share() const { return static_cast<double>(points_.size()) / static_cast<double>(steps_); }
    const ColorSpread& colors() const { return colors_; }

    /// The median point, and the distance from it within which three quarters of the points lie.
    glm::dvec2 middle() const { return middle_; }
    double radius() const { return radius_; }

    /// Returns the box that a frame should show. It is never empty.
    Box bulk() const;

    /// Divides `box` into a grid, and returns the fraction of its cells that contain a point.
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
