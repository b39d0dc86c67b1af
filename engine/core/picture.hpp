#pragma once

#include "core/size.hpp"

#include <cstdint>
#include <vector>

namespace fernlight {

/// Red, green, blue and alpha for each pixel, row by row from the top.
template <typename Channel>
struct Picture {
    Size size;
    std::vector<Channel> channels;
};

using Picture8 = Picture<std::uint8_t>;
using Picture16 = Picture<std::uint16_t>;

} // namespace fernlight
