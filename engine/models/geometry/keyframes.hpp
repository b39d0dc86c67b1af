#pragma once

#include <glm/common.hpp>

#include <cmath>
#include <span>

namespace fernlight {

inline constexpr std::size_t max_keyframes = 256;

/// A position in a loop of keyframes: two neighbouring keyframes, and the eased fraction of the way between
/// them.
struct KeyframeBlend {
    std::size_t from = 0;
    std::size_t to = 0;
    double amount = 0;
};

/// `count` is the number of keyframes, and `loops` is the time in loops.
inline KeyframeBlend keyframe_blend_at(std::size_t count, double loops) {
    const double place = glm::fract(loops) * static_cast<double>(count);
    const std::size_t from = static_cast<std::size_t>(place) % count;
    return {from, (from + 1) % count, glm::smoothstep(0.0, 1.0, glm::fract(place))};
}

/// Returns the animated value at that time. `values` must not be empty.
inline double interpolate_keyframes(std::span<const double> values, double loops) {
    const auto [from, to, amount] = keyframe_blend_at(values.size(), loops);
    return std::lerp(values[from], values[to], amount);
}

} // namespace fernlight
