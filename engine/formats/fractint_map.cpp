#include "core/text.hpp"
#include "formats/color_rows.hpp"
#include "formats/palette_files.hpp"

#include <glm/common.hpp>

namespace fernlight {

SrgbColors read_fractint_map(std::string_view text) {
    SrgbColors colors;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        if (const std::optional<glm::ivec3> levels = read_color_row(line, ++number)) {
            add_color(colors, *levels % 256, number);
        }
    }
    if (colors.empty()) {
        fail_at({"", 1}, "the file has no colours; each is a row of red, green and blue from 0 to 255");
    }
    return colors;
}

std::string write_fractint_map(const SrgbColors& colors) {
    std::string text;
    for (const glm::dvec3& color : colors) {
        const glm::ivec3 levels(glm::round(color * 255.0));
        text += fmt::format("{:3} {:3} {:3}\n", levels.x, levels.y, levels.z);
    }
    return text;
}

} // namespace fernlight
