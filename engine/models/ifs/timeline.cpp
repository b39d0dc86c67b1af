#include "models/ifs/timeline.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

double eased(double t, Easing easing) {
    switch (easing) {
    case Easing::smooth: return t * t * (3 - 2 * t);
    case Easing::smoother: return t * t * t * (10 + t * (6 * t - 15));
    case Easing::linear: break;
    }
    return t;
}

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

} // namespace

double Timeline::duration() const {
    const auto count = static_cast<double>(nodes);
    switch (loop) {
    case Loop::cycle: return leg_seconds * count;
    case Loop::pingpong: return leg_seconds * 2 * (count - 1);
    case Loop::once: break;
    }
    return leg_seconds * (count - 1);
}

MorphPosition Timeline::at(double seconds) const {
    const auto legs = static_cast<double>(loop == Loop::cycle ? nodes : nodes - 1);
    double place = seconds / leg_seconds + phase;
    if (loop == Loop::cycle) {
        place = wrapped(place, legs);
    } else if (loop == Loop::pingpong) {
        place = legs - std::abs(legs - wrapped(place, 2 * legs));
    }
    const double leg = std::clamp(std::floor(place), 0.0, legs - 1);
    const double travelled = std::clamp((place - leg - hold / 2) / (1 - hold), 0.0, 1.0);
    return {static_cast<std::size_t>(leg), eased(travelled, easing)};
}

std::size_t Timeline::nearest_node(double seconds) const {
    const MorphPosition morph_position = at(seconds);
    return (morph_position.leg + (morph_position.amount < 0.5 ? 0 : 1)) % nodes;
}

} // namespace fernlight
