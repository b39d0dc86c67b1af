#include "formats/color_rows.hpp"

#include "core/text.hpp"
#include "models/palette/palette.hpp"

#include <algorithm>

namespace fernlight {
namespace {

[[noreturn]] void reject_row(std::string_view line, int number) {
    fail_at({"", number}, "a colour must be three whole numbers from 0 to 255, but this row is '{}'",
            excerpt(line));
}

/// Returns nothing if the line is free text.
std::optional<glm::dvec3> read_color_row(std::string_view line, int number, LevelsAbove255 above_255) {
    std::string spaced(line);
    std::ranges::replace_if(
        spaced, [](char letter) { return letter == ',' || letter == ';' || letter == '#'; }, ' ');
    const std::vector<std::string_view> words = split_words(spaced);
    // Free text can start with a number, as in "256 shades of blue".
    if (words.empty() || !parse_real(words[0]) ||
        (words.size() > 2 && !parse_real(words[1]) && !parse_real(words[2]))) {
        return std::nullopt;
    }
    glm::dvec3 srgb(0);
    for (int channel = 0; channel < 3; ++channel) {
        const long long level = channel < std::ssize(words) ? parse_integer(words[channel]).value_or(-1) : -1;
        if (level < 0 || (level > 255 && above_255 == LevelsAbove255::reject)) {
            reject_row(line, number);
        }
        srgb[channel] = static_cast<double>(level % 256) / 255;
    }
    return srgb;
}

} // namespace

SrgbColors read_color_rows(std::string_view text, LevelsAbove255 above_255, std::size_t max_colors) {
    SrgbColors colors;
    std::optional<std::pair<std::string_view, int>> text_after_rows;
    int number = 0;
    for (std::string_view line : split(text, '\n')) {
        ++number;
        line = trim(line);
        if (line.empty() || line.starts_with('#') || line.starts_with(';')) {
            continue;
        }
        const std::optional<glm::dvec3> color = read_color_row(line, number, above_255);
        if (color && text_after_rows) {
            reject_row(text_after_rows->first, text_after_rows->second);
        }
        if (color) {
            colors.push_back(*color);
        } else if (!colors.empty() && !text_after_rows) {
            text_after_rows = {line, number};
        }
        if (colors.size() == max_colors) {
            break;
        }
        if (colors.size() > max_palette_colors) {
            fail_at({"", number}, "the palette has more than {} colours, which is the limit",
                    max_palette_colors);
        }
    }
    if (colors.empty()) {
        fail_at(
            {"", 1},
            "the file has no colours; write each colour as a line with red, green and blue from 0 to 255");
    }
    return colors;
}

} // namespace fernlight
