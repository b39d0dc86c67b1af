#pragma once

#include "core/array.hpp"

#include <string>
#include <string_view>

namespace fernlight {

/// NumPy's format, version 1.0.
std::string encode_npy(const Array& array);

struct NumberArray {
    std::vector<std::size_t> shape;
    std::vector<double> items; ///< The last dimension runs fastest.
};

/// Reads floats and integers of 4 or 8 bytes, in either byte order and either order of dimensions.
NumberArray decode_npy(std::string_view bytes);

} // namespace fernlight
