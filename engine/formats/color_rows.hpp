#pragma once

#include <glm/vec3.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace fernlight {

/// The red, green and blue levels that a line starts with. Absent if it does not start with a number;
/// fails if it starts like a row but is not one.
std::optional<glm::ivec3> read_color_row(std::string_view line, int line_number);

/// Adds a colour given in levels from 0 to 255, or fails if the palette is full.
void add_color(std::vector<glm::dvec3>& srgb, glm::ivec3 levels, int line_number);

} // namespace fernlight
