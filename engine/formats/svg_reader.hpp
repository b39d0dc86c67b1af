#pragma once

#include "models/geometry/plane.hpp"

#include <string_view>
#include <vector>

namespace fernlight {

/// Returns the segments of all visible lines, polylines, polygons, rectangles and paths. Transforms and
/// `<use>` elements are applied, and y is negated so that it points up. A curve is replaced by its chord. If
/// any shape has a stroke, shapes that are only filled are skipped. A filled rectangle that covers the page
/// is skipped unless it is the only shape.
std::vector<Segment> read_svg_segments(std::string_view text);

} // namespace fernlight
