#pragma once

#include "models/geometry/plane.hpp"

#include <glm/mat3x3.hpp>
#include <pugixml.hpp>

#include <optional>
#include <string_view>
#include <vector>

// Parses the geometry in SVG attributes: transforms, lengths, view boxes and path data.
namespace fernlight {

glm::dmat3 svg_transform(std::string_view text);

/// Reads a point from two attributes; an absent attribute is 0. Units are ignored.
Point svg_point(pugi::xml_node node, const char* x, const char* y);

/// Reads `width` and `height`. Percentages are relative to `whole`, and units are ignored. `fallback`
/// replaces an attribute that is absent or not a number.
Point svg_size(pugi::xml_node node, Point whole, Point fallback = Point(0));

/// Returns the diagonal of the `viewBox`, or nothing if it is absent or empty.
std::optional<Segment> svg_view_box(pugi::xml_node node);

/// Fits `box` into a nested `<svg>` or a `<symbol>` of that size, as its `preserveAspectRatio` says.
glm::dmat3 svg_viewport_transform(pugi::xml_node node, const Segment& box, Point size);

/// Returns the segments of a line, rectangle, polyline, polygon or path, in its own coordinates. Other
/// elements have none.
std::vector<Segment> svg_segments(pugi::xml_node node);

} // namespace fernlight
