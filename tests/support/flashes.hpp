#pragma once

#include "core/picture.hpp"

namespace fernlight::test {

/// Counts flashes by WCAG's definitions, independently of the engine's flash limiter. A swing is a change of
/// 0.1 in mean luminance, or of 20 in mean saturated red; two swings make a flash. Returns the most swings in
/// one second in any region whose sides are a sixth, a third or all of the picture's. All frames must have
/// the same size.
int most_swings_in_a_second(const std::vector<Picture8>& frames, int fps);

} // namespace fernlight::test
