#include "formats/npy.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace fernlight {
namespace {

/// Returns the text between the first `open` after `key` and the next `close`.
std::string_view header_field(std::string_view header, std::string_view key, char open, char close) {
    const std::size_t named = header.find(key);
    const std::size_t first =
        named == std::string_view::npos ? named : header.find(open, named + key.size() + 1);
    const std::size_t end = first == std::string_view::npos ? first : header.find(close, first + 1);
    if (end == std::string_view::npos) {
        fail("the array's header has no '{}'", key);
    }
    return header.substr(first + 1, end - first - 1);
}

template <typename Number>
double number_at(const char* bytes, bool big_endian) {
    std::array<char, sizeof(Number)> copy{};
    big_endian ? std::reverse_copy(bytes, bytes + copy.size(), copy.begin())
               : std::copy_n(bytes, copy.size(), copy.begin());
    return static_cast<double>(std::bit_cast<Number>(copy));
}

std::vector<std::size_t> shape_in(std::string_view header) {
    std::vector<std::size_t> shape;
    for (const std::string_view length : split(header_field(header, "shape", '(', ')'), ',')) {
        if (!trim(length).empty()) {
            shape.push_back(static_cast<std::size_t>(std::max(parse_integer(trim(length)).value_or(0), 0LL)));
        }
    }
    return shape;
}

} // namespace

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

NumberArray decode_npy(std::string_view bytes) {
    if (bytes.size() < 12 || !bytes.starts_with("\x93NUMPY")) {
        fail("this is not a NumPy array");
    }
    const std::size_t start = bytes[6] == 1 ? 10 : 12;
    const auto length = static_cast<std::size_t>(
        (start == 10 ? number_at<std::uint16_t> : number_at<std::uint32_t>)(&bytes[8], false));
    const std::string_view header = bytes.substr(start, length);
    const std::string_view data = bytes.substr(start + header.size());
    const std::string_view type = header_field(header, "descr", '\'', '\'');
    using Reader = std::pair<std::string_view, double (*)(const char*, bool)>;
    constexpr std::array readers{Reader("f4", number_at<float>), Reader("f8", number_at<double>),
                                 Reader("i4", number_at<std::int32_t>),
                                 Reader("i8", number_at<std::int64_t>)};
    const auto* reader = std::ranges::find(readers, type.substr(type.empty() ? 0 : 1), &Reader::first);
    if (reader == readers.end()) {
        fail("the array has the type '{}', but must hold floats or integers of 4 or 8 bytes", excerpt(type));
    }
    const std::size_t width = type.ends_with('4') ? 4 : 8;
    NumberArray array{shape_in(header)};
    double count = 1;
    for (const std::size_t side : array.shape) {
        count *= static_cast<double>(side);
    }
    if (std::isnan(count) || count * static_cast<double>(width) > static_cast<double>(data.size())) {
        fail("the array is cut short");
    }
    array.items.resize(static_cast<std::size_t>(count));
    const bool by_columns = header_field(header, "fortran_order", ' ', 'e') == "Tru";
    for (std::size_t i = 0; i < array.items.size(); ++i) {
        std::size_t stored = by_columns ? 0 : i;
        for (std::size_t rest = i, axis = array.shape.size(); by_columns && axis-- > 0;
             rest /= array.shape[axis]) {
            stored = stored * array.shape[axis] + rest % array.shape[axis];
        }
        array.items[i] = reader->second(&data[stored * width], type.starts_with('>'));
    }
    return array;
}

} // namespace fernlight
