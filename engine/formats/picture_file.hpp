#pragma once

#include "core/picture.hpp"
#include "platform/files.hpp"

namespace fernlight {

inline constexpr std::size_t max_read_pixels = std::size_t{8192} * 8192;

/// Decodes a PNG or a JPEG, whatever its extension, to sRGB with straight alpha.
Picture8 read_picture(const Path& path);

} // namespace fernlight
