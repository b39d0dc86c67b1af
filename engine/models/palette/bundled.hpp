#pragma once

#include "models/palette/palette.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace fernlight {

std::vector<std::string_view> bundled_palette_names();

/// Letter case does not matter.
std::optional<Palette> bundled_palette(std::string_view name);

} // namespace fernlight
