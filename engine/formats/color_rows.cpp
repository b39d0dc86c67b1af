#include "formats/color_rows.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/palette/palette.hpp"

#include <algorithm>

namespace fernlight {

std::optional<glm::ivec3> read_color_row(std::string_view line, int line_number) {
    std::string spaced(line);
    std::ranges::replace_if(
        spaced, [](char letter) { return letter == ',' || letter == ';' || letter == '#'; }, ' ');
    const std::vector<std::string_view> words = split_words(spaced);
    const bool is_comment = trim(line).starts_with('#') || trim(line).starts_with(';');
    if (is_comment || words.empty() || !parse_real(words[0])) {
        return std::nullopt;
    }
    // Prose can start with a number, as in "256 shades of blue".
    if (words.size() > 2 && !parse_real(words[1]) && !parse_real(words[2])) {
        return std::nullopt;
    }
    glm::ivec3 levels(0);
    for (int channel = 0; channel < 3; ++channel) {
        const long long level = channel < std::ssize(words) ? parse_integer(words[channel]).value_or(-1) : -1;
        if (level < 0 || level > 65535) {
            fail_at({"", line_number}, "a colour is three whole numbers from 0 to 255, but this row is '{}'",
                    excerpt(trim(line)));
        }
        levels[channel] = static_cast<int>(level);
    }
    return levels;
}

void add_color(std::vector<glm::dvec3>& srgb, glm::ivec3 levels, int line_number) {
    if (srgb.size() == max_palette_colors) {
        fail_at({"", line_number}, "the palette has more than {} colours, which is the limit",
                max_palette_colors);
    }
    srgb.push_back(glm::dvec3(levels) / 255.0);
}

} // namespace fernlight
