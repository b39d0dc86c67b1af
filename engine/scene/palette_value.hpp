#pragma once

#include "core/value.hpp"
#include "models/palette/palette.hpp"

namespace fernlight {

/// Reads a bundled palette's name, or a list of colours. Files have become lists by now: see `open_source`.
Palette palette_from_value(const Value& value);

Value value_from_colors(const std::vector<glm::dvec3>& srgb);

} // namespace fernlight
