#pragma once

#include "core/picture.hpp"

#include <string>

namespace fernlight {

/// Encodes at quality 95 with no chroma subsampling, which would blur thin coloured lines. Ignores alpha.
std::string encode_jpeg(const Picture8& picture);

} // namespace fernlight
