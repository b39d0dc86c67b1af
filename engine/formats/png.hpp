#pragma once

#include "core/files.hpp"
#include "core/picture.hpp"

namespace fernlight {

inline constexpr std::size_t max_png_bytes = 512 * mebibyte;

/// An sRGB PNG, with `scene` in a text chunk before the pixels. Alpha is straight, and left out unless asked
/// for.
std::string encode_png(const Picture8& picture, bool alpha, const std::string& scene);
std::string encode_png(const Picture16& picture, bool alpha, const std::string& scene);

/// The scene that `encode_png` put in. Fails if there is none. No pixels are decoded.
std::string scene_in_png(std::string_view bytes);

} // namespace fernlight
