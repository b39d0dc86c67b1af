#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// Writes the scene's layers as joined polylines, clipped to a picture of `size`. Throws if a layer is not
/// drawn in lines, or has too many segments in view.
std::string write_svg(const PreparedScene& prepared, double time, Size size);

} // namespace fernlight
