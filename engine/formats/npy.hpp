#pragma once

#include "core/array.hpp"

#include <string>

namespace fernlight {

/// NumPy's format, version 1.0.
std::string encode_npy(const Array& array);

} // namespace fernlight
