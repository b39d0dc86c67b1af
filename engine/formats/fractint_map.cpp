#include "formats/color_rows.hpp"
#include "formats/palette_files.hpp"

#include <glm/common.hpp>

namespace fernlight {

SrgbColors read_fractint_map(std::string_view text) {
    constexpr std::size_t colors_in_fractint = 256;
    return read_color_rows(text, LevelsAbove255::wrap, colors_in_fractint);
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
