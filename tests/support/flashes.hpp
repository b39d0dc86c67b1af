#pragma once

#include "core/picture.hpp"

namespace fernlight::test {

/// By WCAG's definitions, written apart from the engine's: the most swings of 0.1 in mean luminance, or of 20
/// in mean saturated red, that any region of a sixth of each side, of a third, or of the whole makes in one
/// second. Six are three flashes. The frames are of one size.
int most_swings_in_a_second(const std::vector<Picture8>& frames, int fps);

} // namespace fernlight::test
