#pragma once

#include "core/picture.hpp"
#include "platform/files.hpp"

#include <glm/vec3.hpp>

#include <functional>

namespace fernlight::test {

/// Decodes a PNG with libpng's simplified API.
Picture8 read_png(const Path& path);

/// Returns a square picture whose pixel (x, y) has the colour `srgb_at(x, y)`.
Picture8 painted(int side, const std::function<glm::dvec3(int, int)>& srgb_at);

/// Averages the colour channels, in linear light from 0 to 1.
double mean_light(const Picture8& picture);

/// Averages the absolute differences of the colour channels, in levels from 0 to 255.
double mean_difference(const Picture8& a, const Picture8& b);

/// Returns the fraction of pixels that are clearly brighter than black.
double lit_share(const Picture8& picture);

} // namespace fernlight::test
