#include "core/encoding.hpp"

#include "core/error.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

namespace fernlight {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string_view bytes, const char* from, const char* to = "UTF-8") {
    iconv_t converter = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string input(bytes);
    std::string output(3 * bytes.size(), '\0');
    char* next_in = input.data();
    char* next_out = output.data();
    std::size_t left_in = input.size();
    std::size_t left_out = output.size();
    iconv(converter, &next_in, &left_in, &next_out, &left_out);
    iconv_close(converter);
    if (left_in != 0) {
        return std::nullopt;
    }
    output.resize(output.size() - left_out);
    return output;
}

struct WideEncoding {
    std::string_view mark;
    const char* name;
};

std::optional<WideEncoding> find_wide_encoding(std::string_view bytes) {
    // The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
    static constexpr std::array<WideEncoding, 4> marked{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                         {"\xFF\xFE"sv, "UTF-16LE"},
                                                         {"\xFE\xFF"sv, "UTF-16BE"}}};
    for (const WideEncoding& encoding : marked) {
        if (bytes.starts_with(encoding.mark)) {
            return encoding;
        }
    }
    // Our formats are mostly ASCII, so unmarked UTF-16 has a zero in most pairs of bytes.
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) > bytes.size() / 4) {
        return WideEncoding{"", zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE"};
    }
    return std::nullopt;
}

std::string to_utf8(std::string_view bytes) {
    if (const auto wide = find_wide_encoding(bytes)) {
        auto text = convert(bytes.substr(wide->mark.size()), wide->name);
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

} // namespace

std::string as_utf8(std::string_view bytes) {
    // Converting to UTF-16 is the strict test: it also refuses code points past U+10FFFF.
    if (convert(bytes, "UTF-8", "UTF-16LE")) {
        return std::string(bytes);
    }
    if (auto text = convert(bytes, "WINDOWS-1252")) {
        return std::move(*text);
    }
    return convert(bytes, "ISO-8859-1").value_or("");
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
