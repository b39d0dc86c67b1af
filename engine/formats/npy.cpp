#include "formats/npy.hpp"

#include <fmt/core.h>

#include <bit>

namespace fernlight {

static_assert(std::endian::native == std::endian::little);

std::string encode_npy(const Array& array) {
    using namespace std::string_literals;
    std::string shape;
    for (const std::size_t length : array.shape) {
        shape += fmt::format("{}, ", length);
    }
    const bool is_real = std::holds_alternative<std::vector<float>>(array.items);
    std::string header = fmt::format("{{'descr': '<{}4', 'fortran_order': False, 'shape': ({}), }}",
                                     is_real ? 'f' : 'u', shape);

    std::string bytes = "\x93NUMPY\x01\x00"s;
    constexpr std::size_t alignment = 64;
    header.append(alignment - 1 - (bytes.size() + 2 + header.size()) % alignment, ' ').push_back('\n');
    bytes += {static_cast<char>(header.size() % 256), static_cast<char>(header.size() / 256)};
    bytes += header;
    std::visit(
        [&](const auto& items) {
            bytes.append(reinterpret_cast<const char*>(items.data()), 4 * items.size());
        },
        array.items);
    return bytes;
}

} // namespace fernlight
