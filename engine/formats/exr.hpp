#pragma once

#include "core/picture.hpp"

#include <string>

namespace fernlight {

/// Encodes OpenEXR in half floats. The picture must be linear light with premultiplied alpha.
std::string encode_exr(const Picture<float>& picture, bool alpha);

} // namespace fernlight
