#include "formats/flame/flame_palette.hpp"

#include "core/color.hpp"
#include "core/encoding.hpp"
#include "core/text.hpp"
#include "models/palette/palette.hpp"
#include "platform/environment.hpp"
#include "platform/files.hpp"
#include "platform/standard_folders.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight {
namespace {

constexpr std::size_t flame_colors = 256;

/// The colours that a flame lists, by index.
using PaletteEntries = std::map<std::size_t, glm::dvec3>;

/// `layout` gives the hex digits of one colour, as in `00RRGGBB`.
SrgbColors colors_in_hex(std::string_view text, std::string_view layout, const Location& where) {
    const std::size_t digits = layout.size();
    const std::string hex = join(split_words(text), "");
    SrgbColors colors(hex.size() / digits);
    if (hex.size() % digits != 0 || colors.size() > max_palette_colors) {
        fail_at(where,
                "a palette must have at most {} colours of {} hex digits each, but this one has {} digits",
                max_palette_colors, digits, hex.size());
    }
    for (std::size_t i = 0; i < colors.size(); ++i) {
        const std::string color = hex.substr(i * digits + layout.find('R'), 6);
        const std::optional<glm::dvec3> srgb = srgb_from_hex("#" + color);
        if (!srgb) {
            fail_at(where, "'{}' in the palette is not a hex colour", excerpt(as_utf8(color)));
        }
        colors[i] = *srgb;
    }
    return colors;
}

/// Keeps the colour's HSV value and saturation.
glm::dvec3 with_hue_rotated(const glm::dvec3& color, double turns) {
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

void read_color_row(Attributes& row, PaletteEntries& colors) {
    const double index = row.number("index", -1);
    const std::vector<double> levels = row.numbers(row.has("rgba") ? "rgba" : "rgb", 3);
    if (index < 0 || index >= flame_colors || levels.empty()) {
        fail_at(row.where(), "a <color> needs an index from 0 to {}, and rgb", flame_colors - 1);
    }
    colors[static_cast<std::size_t>(index)] =
        glm::clamp(glm::dvec3(levels[0], levels[1], levels[2]) / 255.0, 0.0, 1.0);
}

void put_from_start(PaletteEntries& entries, const SrgbColors& colors) {
    for (std::size_t i = 0; i < colors.size(); ++i) {
        entries[i] = colors[i];
    }
}

/// Interpolates missing colours from their neighbours, and wraps from the last to the first, as flam3 does.
SrgbColors with_gaps_filled(const PaletteEntries& entries) {
    SrgbColors colors(entries.empty() ? 0 : std::max(flame_colors, entries.size()));
    for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
        const bool is_last = std::next(entry) == entries.end();
        const auto next = is_last ? entries.begin() : std::next(entry);
        const std::size_t steps = next->first + (is_last ? colors.size() : 0) - entry->first;
        for (std::size_t step = 0; step < steps; ++step) {
            colors[(entry->first + step) % colors.size()] =
                glm::mix(entry->second, next->second, static_cast<double>(step) / static_cast<double>(steps));
        }
    }
    return colors;
}

Path installed_palette_file() {
    const std::string named = environment_variable("flam3_palettes");
    const Path usual = installed_data_file("flam3/flam3-palettes.xml");
    return named.empty() ? usual : Path(named);
}

} // namespace

SrgbColors FlamePalettes::numbered(double number, double hue_turns) {
    if (!installed_) {
        installed_.emplace();
        if (const Path path = installed_palette_file(); is_file(path)) {
            with_location({path.string()}, [&] {
                const XmlDocument document(read_text_file(path));
                for (const pugi::xml_node palette : document.root().children("palette")) {
                    installed_->emplace(palette.attribute("number").as_int(-2),
                                        palette.attribute("data").value());
                }
            });
        }
    }
    const auto found = installed_->find(number);
    SrgbColors colors =
        found != installed_->end() ? colors_in_hex(found->second, "00RRGGBB", {}) : SrgbColors();
    for (glm::dvec3& color : colors) {
        color = with_hue_rotated(color, hue_turns);
    }
    return colors;
}

SrgbColors FlamePalettes::read(const XmlDocument& document, pugi::xml_node layer,
                               Attributes& flame_attributes, std::vector<Error>& warnings) {
    double number = flame_attributes.number("palette", -1);
    double hue = flame_attributes.number("hue", 0);
    PaletteEntries entries;
    for (const pugi::xml_node element : layer.children()) {
        const std::string name = lowercase(element.name());
        if (name != "color" && name != "colors" && name != "palette") {
            continue;
        }
        Attributes attributes(document, element);
        if (name == "color") {
            read_color_row(attributes, entries);
        } else if (name == "colors") {
            put_from_start(entries, colors_in_hex(attributes.text("data"), "00RRGGBB", attributes.where()));
        } else if (!attributes.has("index0")) {
            const bool has_alpha = lowercase(attributes.text("format")) == "rgba";
            put_from_start(entries, colors_in_hex(element.text().get(), has_alpha ? "RRGGBBAA" : "RRGGBB",
                                                  attributes.where()));
        } else if (number < 0) { // A blend of two numbered palettes.
            const double blend = attributes.number("blend", 0);
            const std::string side = blend < 0.5 ? "0" : "1";
            number = attributes.number("index" + side, -1);
            hue = attributes.number("hue" + side, 0);
            if (blend > 0 && blend < 1) {
                warnings.emplace_back(
                    attributes.where(),
                    "the flame blends two palettes, but Fernlight uses only the stronger one");
            }
        }
    }
    if (SrgbColors colors = number >= 0 ? numbered(number, hue) : SrgbColors(); !colors.empty()) {
        return colors; // As in flam3, a palette number overrides the flame's own colours.
    }
    if (number >= 0) {
        warnings.emplace_back(
            flame_attributes.where(),
            fmt::format("flam3's palette {} is not in {} (from the Debian package flam3-palette), so the "
                        "flame uses {}",
                        number, installed_palette_file().string(),
                        entries.empty() ? "one of Fernlight's palettes" : "the colours that it lists"));
    } else if (entries.empty()) {
        warnings.emplace_back(flame_attributes.where(),
                              "the flame has no palette, so it uses one of Fernlight's palettes");
    }
    return with_gaps_filled(entries);
}

} // namespace fernlight
