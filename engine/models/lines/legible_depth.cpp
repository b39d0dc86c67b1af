#include "models/lines/legible_depth.hpp"

#include "models/lines/measure.hpp"

#include <algorithm>

namespace fernlight::lines {
namespace {

bool is_legible(const Derivation& derivation) {
    constexpr double most_segments = 120'000;
    constexpr double min_mean_pixels = 2.5;
    constexpr double min_pixels_between_lines = 7;
    const Shape& whole = derivation.whole();
    if (whole.segments > most_segments || whole.radius > 1e12 || whole.radius < 1e-12) {
        return false;
    }
    const glm::dvec3 sides = 2.0 * bounds_of(derivation, 0).half();
    const double pixels_per_unit = 960 / std::max(sides.y, sides.x * 9 / 16);
    const glm::dvec3 frame = glm::max(sides * pixels_per_unit, 40.0);
    const double length = whole.length * pixels_per_unit;
    return length >= min_mean_pixels * whole.segments &&
           length * min_pixels_between_lines <= frame.x * frame.y;
}

} // namespace

int legible_depth(const std::function<Derivation(int depth)>& derive) {
    constexpr int max_depth = 40;
    int best = -1;
    double most_segments = 0;
    // A thin figure may be too crowded at one depth and legible again at the next.
    for (int depth = 0, failures = 0; depth <= max_depth && failures < 2; ++depth) {
        const Derivation derivation = derive(depth);
        const double segments = derivation.whole().segments;
        if (segments == 0) {
            continue;
        }
        failures = best < 0 || is_legible(derivation) ? 0 : failures + 1;
        if (failures == 0 && segments > most_segments) {
            best = depth;
            most_segments = segments;
        }
        failures += segments > 30'000 && failures > 0 ? 1 : 0;
    }
    return std::max(best, 0);
}

} // namespace fernlight::lines
