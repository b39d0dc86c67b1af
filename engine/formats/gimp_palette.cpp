#include "core/text.hpp"
#include "formats/color_rows.hpp"
#include "formats/palette_files.hpp"

namespace fernlight {

SrgbColors read_gimp_palette(std::string_view text) {
    if (!lowercase(trim(text).substr(0, 12)).starts_with("gimp palette")) {
        fail_at({"", 1}, "a GIMP palette must start with the line 'GIMP Palette'");
    }
    return read_color_rows(text, LevelsAbove255::reject);
}

} // namespace fernlight
