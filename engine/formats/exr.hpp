#pragma once

#include "core/picture.hpp"

#include <string>

namespace fernlight {

/// OpenEXR in half floats. The picture is linear light with premultiplied alpha.
std::string encode_exr(const Picture<float>& picture, bool alpha);

} // namespace fernlight
