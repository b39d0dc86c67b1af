#include "formats/flame/flame_palette.hpp"

#include "core/color.hpp"
#include "core/encoding.hpp"
#include "core/files.hpp"
#include "core/system.hpp"
#include "core/text.hpp"
#include "models/palette/palette.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight {
namespace {

constexpr std::size_t flame_colors = 256;

/// `digits` make one colour, of which the last six count.
SrgbColors colors_in_hex(std::string_view text, std::size_t digits, const Location& where) {
    const std::string hex = join(split_words(text), "");
    SrgbColors colors(hex.size() / digits);
    if (hex.size() % digits != 0 || colors.size() > max_palette_colors) {
        fail_at(where, "a palette has up to {} colours of {} hex digits, but this one has {} digits",
                max_palette_colors, digits, hex.size());
    }
    for (std::size_t i = 0; i < colors.size(); ++i) {
        const std::string color = hex.substr((i + 1) * digits - 6, 6);
        const std::optional<glm::dvec3> srgb = srgb_from_hex("#" + color);
        if (!srgb) {
            fail_at(where, "'{}' in the palette is no colour in hex", excerpt(as_utf8(color)));
        }
        colors[i] = *srgb;
    }
    return colors;
}

/// Keeps its value and its saturation, as HSV has them.
glm::dvec3 with_hue_turned(const glm::dvec3& color, double turns) {
    const double high = std::max({color.r, color.g, color.b});
    const double chroma = high - std::min({color.r, color.g, color.b});
    if (chroma == 0) {
        return color;
    }
    const int top = color.r == high ? 0 : 2 - static_cast<int>(color.g == high);
    const double hue = 2 * top + (color[(top + 1) % 3] - color[(top + 2) % 3]) / chroma + 6 * turns;
    const glm::dvec3 place = glm::mod(hue + glm::dvec3(5, 3, 1), 6.0);
    return high - chroma * glm::clamp(glm::min(place, 4.0 - place), 0.0, 1.0);
}

void read_color_row(Attributes& row, SrgbColors& colors) {
    const double index = row.number("index", -1);
    const std::vector<double> levels = row.numbers(row.has("rgba") ? "rgba" : "rgb", 3);
    if (index < 0 || index >= flame_colors || levels.empty()) {
        fail_at(row.where(), "a <color> needs an index from 0 to {}, and rgb", flame_colors - 1);
    }
    colors.resize(flame_colors, glm::dvec3(0));
    colors[static_cast<std::size_t>(index)] =
        glm::clamp(glm::dvec3(levels[0], levels[1], levels[2]) / 255.0, 0.0, 1.0);
}

Path installed_palette_file() {
    const std::string named = environment_variable("flam3_palettes");
    const Path local = "/usr/local/share/flam3/flam3-palettes.xml";
    const Path usual = is_file(local) ? local : "/usr/share/flam3/flam3-palettes.xml";
    return named.empty() ? usual : Path(named);
}

} // namespace

SrgbColors FlamePalettes::numbered(double number, double hue_turns) {
    if (!installed_) {
        installed_.emplace();
        if (const Path path = installed_palette_file(); is_file(path)) {
            blaming({path.string()}, [&] {
                const XmlDocument document(read_text_file(path));
                for (const pugi::xml_node palette : document.root().children("palette")) {
                    installed_->emplace(palette.attribute("number").as_int(-2),
                                        palette.attribute("data").value());
                }
            });
        }
    }
    const auto found = installed_->find(number);
    SrgbColors colors = found != installed_->end() ? colors_in_hex(found->second, 8, {}) : SrgbColors();
    for (glm::dvec3& color : colors) {
        color = with_hue_turned(color, hue_turns);
    }
    return colors;
}

SrgbColors FlamePalettes::read(const XmlDocument& document, Attributes& own, std::vector<Error>& warnings) {
    double number = own.number("palette", -1);
    double hue = own.number("hue", 0);
    SrgbColors colors;
    for (const pugi::xml_node element : document.root().children()) {
        const std::string name = lowercase(element.name());
        Attributes attributes(document, element);
        if (name == "color") {
            read_color_row(attributes, colors);
        } else if (name == "colors") {
            colors = colors_in_hex(attributes.text("data"), 8, attributes.where());
        } else if (name == "palette" && attributes.has("index0")) { // Between two numbered ones.
            const std::string side = attributes.number("blend", 0) < 0.5 ? "0" : "1";
            number = attributes.number("index" + side, -1);
            hue = attributes.number("hue" + side, 0);
            warnings.emplace_back(attributes.where(),
                                  "of the two palettes that are blended, only the stronger is used");
        } else if (name == "palette") {
            colors =
                colors_in_hex(element.text().get(), lowercase(attributes.text("format")) == "rgba" ? 8 : 6,
                              attributes.where());
        }
    }
    colors = colors.empty() && number >= 0 ? numbered(number, hue) : colors;
    if (colors.empty()) {
        warnings.emplace_back(
            own.where(),
            number < 0 ? "the flame has no palette, so it gets one of Fernlight's"
                       : fmt::format("flam3's palette {} is not in {}, so the flame gets one of Fernlight's; "
                                     "Debian has that file in flam3-palette",
                                     number, installed_palette_file().string()));
    }
    return colors;
}

} // namespace fernlight
