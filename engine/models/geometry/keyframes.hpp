#pragma once

#include <glm/common.hpp>

#include <cmath>
#include <span>

namespace fernlight {

inline constexpr std::size_t max_landmarks = 256;

/// A place among values that a loop passes through, easing from each into the next.
struct Passage {
    std::size_t from = 0;
    std::size_t to = 0;
    double amount = 0;
};

/// `loops` is the time, in loops.
inline Passage passage_among(std::size_t count, double loops) {
    const double place = glm::fract(loops) * static_cast<double>(count);
    const std::size_t from = static_cast<std::size_t>(place) % count;
    return {from, (from + 1) % count, glm::smoothstep(0.0, 1.0, glm::fract(place))};
}

/// Takes at least one value.
inline double eased_through(std::span<const double> values, double loops) {
    const auto [from, to, amount] = passage_among(values.size(), loops);
    return std::lerp(values[from], values[to], amount);
}

} // namespace fernlight
