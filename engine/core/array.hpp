#pragma once

#include <cstdint>
#include <variant>
#include <vector>

namespace fernlight {

/// An array of numbers with any number of dimensions. The last index changes fastest.
struct Array {
    std::vector<std::size_t> shape;
    std::variant<std::vector<std::uint32_t>, std::vector<float>> items;
};

} // namespace fernlight
