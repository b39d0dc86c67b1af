#pragma once

#include <cstdint>
#include <variant>
#include <vector>

namespace fernlight {

/// Numbers in any number of dimensions, with the last running fastest.
struct Array {
    std::vector<std::size_t> shape;
    std::variant<std::vector<std::uint32_t>, std::vector<float>> items;
};

} // namespace fernlight
