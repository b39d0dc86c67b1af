#pragma once

#include "core/array.hpp"

#include <string>
#include <string_view>

namespace fernlight {

/// Encodes an array in NumPy's format, version 1.0.
std::string encode_npy(const Array& array);

struct NumberArray {
    std::vector<std::size_t> shape;
    std::vector<double> items; ///< In row-major order.
};

/// Reads floats and integers of 4 or 8 bytes, in either byte order, and in row-major or column-major order.
NumberArray decode_npy(std::string_view bytes);

} // namespace fernlight
