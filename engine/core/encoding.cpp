#include "core/encoding.hpp"

#include "core/error.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace fernlight {
namespace {

using namespace std::string_view_literals;

/// The smallest code point that UTF-8 writes with one, two, three and four bytes.
constexpr std::array<std::uint32_t, 4> least_code_point{0, 0x80, 0x800, 0x10000};

bool is_valid_code_point(std::uint32_t code) { return code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF); }

void append_utf8(std::string& text, std::uint32_t code) {
    constexpr std::array<std::uint32_t, 4> lead_bits{0, 0xC0, 0xE0, 0xF0};
    auto following = static_cast<std::size_t>(std::ranges::upper_bound(least_code_point, code) -
                                              least_code_point.begin()) -
                     1;
    text += static_cast<char>(lead_bits[following] | code >> (6 * following));
    while (following-- > 0) {
        text += static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
    }
}

/// UTF-16 or UTF-32.
struct WideEncoding {
    std::string_view mark;
    const char* name;
    std::size_t unit_bytes;
    std::endian order;
};

/// Removes one code unit from the front of `bytes`. Returns 0 if `bytes` is empty.
std::uint32_t take_code_unit(std::string_view& bytes, const WideEncoding& encoding) {
    const std::string_view unit = bytes.substr(0, encoding.unit_bytes);
    bytes.remove_prefix(unit.size());
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < unit.size(); ++i) {
        const char byte = unit[encoding.order == std::endian::big ? i : unit.size() - 1 - i];
        code = code << 8U | static_cast<unsigned char>(byte);
    }
    return code;
}

/// Absent if `bytes` are not valid in that encoding.
std::optional<std::string> utf8_from_wide(std::string_view bytes, const WideEncoding& encoding) {
    if (bytes.size() % encoding.unit_bytes != 0) {
        return std::nullopt;
    }
    std::string text;
    while (!bytes.empty()) {
        std::uint32_t code = take_code_unit(bytes, encoding);
        if (encoding.unit_bytes == 2 && (code & 0xFC00U) == 0xD800) { // The first half of a surrogate pair.
            if (const std::uint32_t low = take_code_unit(bytes, encoding); (low & 0xFC00U) == 0xDC00) {
                code = 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
            }
        }
        if (!is_valid_code_point(code)) {
            return std::nullopt;
        }
        append_utf8(text, code);
    }
    return text;
}

std::optional<WideEncoding> find_wide_encoding(std::string_view bytes) {
    // The byte-order mark of UTF-32LE starts with the mark of UTF-16LE, so UTF-32LE is tested first.
    static constexpr std::array<WideEncoding, 4> marked{
        {{"\xFF\xFE\0\0"sv, "UTF-32LE", 4, std::endian::little},
         {"\0\0\xFE\xFF"sv, "UTF-32BE", 4, std::endian::big},
         {"\xFF\xFE"sv, "UTF-16LE", 2, std::endian::little},
         {"\xFE\xFF"sv, "UTF-16BE", 2, std::endian::big}}};
    for (const WideEncoding& encoding : marked) {
        if (bytes.starts_with(encoding.mark)) {
            return encoding;
        }
    }
    // The file formats are mostly ASCII, so UTF-16 without a mark has a zero in most pairs of bytes.
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) > bytes.size() / 4) {
        WideEncoding unmarked = marked[zeros[1] > zeros[0] ? 2 : 3];
        unmarked.mark = "";
        return unmarked;
    }
    return std::nullopt;
}

std::string to_utf8(std::string_view bytes) {
    if (const auto wide = find_wide_encoding(bytes)) {
        auto text = utf8_from_wide(bytes.substr(wide->mark.size()), *wide);
        if (!text) {
            fail("the file starts as {} text, but is damaged or cut short; save it again as UTF-8",
                 wide->name);
        }
        return std::move(*text);
    }
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    while (bytes.starts_with(utf8_mark)) {
        bytes.remove_prefix(utf8_mark.size());
    }
    return as_utf8(bytes);
}

/// The length of the UTF-8 character that `bytes` start with; 0 if they do not start with a valid one.
std::size_t utf8_length(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0) {
        return 1;
    }
    if (length == 1 || length > std::min<std::size_t>(bytes.size(), 4)) {
        return 0;
    }
    std::uint32_t code = lead & (0x7FU >> length);
    for (const char next : bytes.substr(1, length - 1)) {
        if ((static_cast<unsigned char>(next) & 0xC0U) != 0x80U) {
            return 0;
        }
        code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
    }
    return code >= least_code_point[length - 1] && is_valid_code_point(code) ? length : 0;
}

std::string utf8_from_windows_1252(char byte) {
    // Windows-1252 equals Unicode, except from 0x80 to 0x9F. Five of those bytes are unassigned, and give
    // U+FFFD.
    constexpr std::array<std::uint32_t, 32> from_0x80{
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    const std::uint32_t code = static_cast<unsigned char>(byte);
    std::string text;
    append_utf8(text, code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code);
    return text;
}

} // namespace

std::string as_utf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const auto ascii = static_cast<std::size_t>(
            std::ranges::find_if(bytes, [](unsigned char byte) { return byte >= 0x80U; }) - bytes.begin());
        const std::size_t length = ascii > 0 ? ascii : utf8_length(bytes);
        if (length > 0) {
            text += bytes.substr(0, length);
        } else {
            text += utf8_from_windows_1252(bytes.front());
        }
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string decode_text(std::string_view bytes) {
    const std::string raw = to_utf8(bytes);
    constexpr char dos_end_of_file = '\x1A';
    const std::size_t end = std::min(raw.find(dos_end_of_file), raw.find_last_not_of('\0') + 1);

    std::string text;
    text.reserve(end);
    for (std::size_t i = 0; i < end; ++i) {
        if (raw[i] == '\0') {
            fail_at({"", static_cast<int>(std::ranges::count(text, '\n')) + 1},
                    "this is binary data, where text was expected");
        }
        const bool ends_crlf = raw[i] == '\n' && i > 0 && raw[i - 1] == '\r';
        if (!ends_crlf) {
            text += raw[i] == '\r' ? '\n' : raw[i];
        }
    }
    return text;
}

} // namespace fernlight
