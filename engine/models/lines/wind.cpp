#include "models/lines/wind.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight::lines {
namespace {

/// A cheap approximation of a sine with a period of 1.
double wave(double turns) {
    const double centred = turns - static_cast<double>(static_cast<long long>(turns + 64.5) - 64);
    return 8 * centred - 16 * centred * std::abs(centred);
}

} // namespace

Wind::Wind(Point root, double reach, double strength, glm::dvec3 turns)
    : root_(root), reach_(reach), strength_(strength), gust_(glm::fract(turns.x)), sway_(glm::fract(turns.y)),
      flutter_(glm::fract(turns.z)) {}

glm::dvec3 Wind::cycles_per_loop(double loop_seconds) {
    const glm::dvec3 periods(11, 3.7, 1.4);
    return glm::max(glm::round(loop_seconds / periods), 1.0);
}

Point Wind::displaced(Point point) const {
    const Point arm = (point - root_) / reach_;
    const double out = std::min(glm::length(arm), 1.0);
    const Point place = glm::clamp(arm, -1.0, 1.0);
    const double gust = wave(gust_ - 0.15 * place.x);
    const double lean = 0.1 * gust + 0.07 * wave(sway_ - 0.35 * out - 0.3 * place.x);
    const double flutter = 0.007 * (1.5 + gust) * out * wave(flutter_ + 1.7 * place.x + 1.1 * place.y);
    const double angle = strength_ * out * (lean + flutter);
    return root_ + reach_ * times(arm, {1 - angle * angle / 2, angle});
}

} // namespace fernlight::lines
