#pragma once

#include "formats/palette_files.hpp"

namespace fernlight {

enum class LevelsAbove255 : std::uint8_t { reject, wrap };

/// Reads one colour from each line that starts with red, green and blue from 0 to 255. Free text may follow
/// on the same line, or come before the first row or after the last. Text between rows must be a `#` or `;`
/// comment. Reading stops after `max_colors` colours.
SrgbColors read_color_rows(std::string_view text, LevelsAbove255 above_255,
                           std::size_t max_colors = SIZE_MAX);

} // namespace fernlight
