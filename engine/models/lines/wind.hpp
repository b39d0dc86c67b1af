#pragma once

#include "models/geometry/plane.hpp"

#include <glm/vec3.hpp>

namespace fernlight::lines {

/// Bends the plane around a root point, more strongly at a greater distance from it. Only points are
/// displaced, so connected segments stay connected.
class Wind {
public:
    Wind() = default;
    /// `reach` is the distance from the root to the farthest tip, and `strength` is at most 1. `turns` holds
    /// the phases of the three waves: the gust, the sway and the flutter.
    Wind(Point root, double reach, double strength, glm::dvec3 turns);

    /// Returns the whole number of cycles that each wave completes in a loop of this length.
    static glm::dvec3 cycles_per_loop(double loop_seconds);

    bool is_active() const { return strength_ > 0; }
    Point displaced(Point point) const;

    /// Returns an upper bound on the factor by which the wind stretches a distance.
    double stretch() const { return 1 + 2 * strength_; }
    /// A segment longer than this must be subdivided to bend smoothly.
    double longest_segment() const { return reach_ / 40; }

    bool operator==(const Wind&) const = default;

private:
    Point root_{0};
    double reach_ = 1;
    double strength_ = 0;
    double gust_ = 0; ///< These three are phases, in turns.
    double sway_ = 0;
    double flutter_ = 0;
};

} // namespace fernlight::lines
