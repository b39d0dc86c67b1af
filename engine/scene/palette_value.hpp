#pragma once

#include "core/value.hpp"
#include "models/palette/palette.hpp"

namespace fernlight {

/// Reads a bundled palette's name, or a list of colours. `open_source` has already replaced file names by
/// lists.
Palette palette_from_value(const Value& value);

Value value_from_colors(const std::vector<glm::dvec3>& srgb);

} // namespace fernlight
