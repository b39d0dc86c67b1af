#pragma once

#include "scene/scene.hpp"

// `PreparedScene::motion` is defined here. A scene is a loop if every moving part repeats, and the periods
// have a common multiple within `max_common_period`, or within the longest layer or cycle of keyframes.
// Otherwise the scene lasts as long as its longest layer, and at least until its last keyframe.
namespace fernlight {

inline constexpr double max_common_period = 120; ///< Seconds.

/// If parts of the scene repeat and the whole does not, names the parts that prevent a loop. Otherwise empty.
std::string why_no_loop(const PreparedScene& prepared);

/// For how many seconds earlier frames stay visible, through effects such as trails. A key that is modulated
/// counts with its maximum.
double longest_history(const Scene& scene);

} // namespace fernlight
