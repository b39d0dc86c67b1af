#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// The scene's layers as joined polylines, cut off at the edge of a picture of that size. Fails if a layer is
/// not drawn in lines, or has too many in view.
std::string write_svg(const PreparedScene& prepared, double time, Size size);

} // namespace fernlight
