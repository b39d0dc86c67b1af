#include "core/text.hpp"
#include "formats/color_rows.hpp"
#include "formats/palette_files.hpp"

#include <algorithm>

namespace fernlight {

SrgbColors read_gimp_palette(std::string_view text) {
    if (!lowercase(trim(text).substr(0, 12)).starts_with("gimp palette")) {
        fail_at({"", 1}, "a GIMP palette starts with the line 'GIMP Palette'");
    }
    SrgbColors colors;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        if (const std::optional<glm::ivec3> levels = read_color_row(line, ++number)) {
            if (const int highest = std::max({levels->x, levels->y, levels->z}); highest > 255) {
                fail_at({"", number}, "levels go up to 255, but this row has {}", highest);
            }
            add_color(colors, *levels, number);
        }
    }
    if (colors.empty()) {
        fail_at({"", 1}, "the palette has no colours");
    }
    return colors;
}

} // namespace fernlight
