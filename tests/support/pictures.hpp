#pragma once

#include "core/picture.hpp"
#include "platform/files.hpp"

#include <glm/vec3.hpp>

#include <functional>

namespace fernlight::test {

/// Decoded by libpng's own simple reader.
Picture8 read_png(const Path& path);

/// A square whose pixels have the sRGB colours that a function of x and y gives.
Picture8 painted(int side, const std::function<glm::dvec3(int, int)>& srgb_at);

/// Of the colour channels, in linear light from 0 to 1.
double mean_light(const Picture8& picture);

/// Of the colour channels, in levels from 0 to 255.
double mean_difference(const Picture8& a, const Picture8& b);

/// The share of pixels that are plainly brighter than black.
double lit_share(const Picture8& picture);

} // namespace fernlight::test
