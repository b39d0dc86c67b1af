#pragma once

#include "core/picture.hpp"
#include "platform/files.hpp"

namespace fernlight {

inline constexpr std::size_t max_read_pixels = std::size_t{8192} * 8192;

/// The pixels of a PNG or a JPEG, whatever its name, as sRGB with straight alpha.
Picture8 read_picture(const Path& path);

} // namespace fernlight
