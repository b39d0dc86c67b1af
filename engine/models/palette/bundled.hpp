#pragma once

#include "models/palette/palette.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace fernlight {

std::vector<std::string_view> bundled_palette_names();

/// The name is not case-sensitive. Returns nothing if there is no such palette.
std::optional<Palette> bundled_palette(std::string_view name);

} // namespace fernlight
