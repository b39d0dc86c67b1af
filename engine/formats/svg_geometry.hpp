#pragma once

#include "models/geometry/plane.hpp"

#include <glm/mat3x3.hpp>
#include <pugixml.hpp>

#include <string_view>
#include <vector>

// The small languages in SVG's attributes.
namespace fernlight {

glm::dmat3 svg_transform(std::string_view text);

/// From two attributes, each 0 if it is absent. Units are ignored.
Point svg_point(pugi::xml_node node, const char* x, const char* y);

/// Those of one element, in its own coordinates; none if it is no shape of straight lines.
std::vector<Segment> svg_segments(pugi::xml_node node);

} // namespace fernlight
