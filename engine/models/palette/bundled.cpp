#include "models/palette/bundled.hpp"

#include "core/color.hpp"
#include "core/text.hpp"

#include <array>

namespace fernlight {
namespace {

struct NamedColors {
    std::string_view name;
    std::string_view colors;
};

// Low density already darkens the picture, so no palette includes black, which would hide part of the figure.
constexpr auto palettes = std::to_array<NamedColors>({
    {"aurora", "#7a3cff #3f6bff #12b5f0 #14e6c0 #6bff8f #e2ff9a"},
    {"moss", "#0b8f86 #14b070 #4fd146 #a8e62e #f2ee62 #fff3c2"},
    {"ember", "#9c1a5c #e02a3c #ff5c1f #ff9a1f #ffd24d #fff3c4"},
    {"glacier", "#3546e0 #2480f5 #22bdf5 #79e8f5 #e8fdff"},
    {"orchid", "#4a38e8 #8f35f0 #e038c8 #ff5c96 #ffa58f #ffe6c7"},
    {"lagoon", "#1f4fe0 #0a93d9 #0ccfc4 #85f0b8 #ffe9a3 #ffab66"},
    {"sunset", "#4b3bd6 #a134c4 #f03c7d #ff7640 #ffb833 #ffee99"},
    {"gold", "#a8480f #d97a14 #f5ad2b #ffd970 #fff6d6"},
    {"peacock", "#5a2ee0 #1668f0 #00b3c7 #14d68a #c4e032 #ffb82e"},
    {"sakura", "#a1457a #e0558f #ff85ad #ffb8cc #fff0f0"},
    {"autumn", "#4f8f2e #a8b82b #f5c92e #f58a1f #e0471f #b81f3d"},
    {"neon", "#00f0ff #2e7dff #9d3bff #ff2bd1 #ff5c6b #ffe14d"},
    {"fire-and-ice", "#1f5cff #29b6ff #bdf2ff #ffe9b0 #ff9429 #f0352b"},
    {"copper", "#0f9e99 #4fd1bd #d9edd1 #f5b573 #de6e35 #ad3b24"},
    {"spectrum", "#ff3d4d #ff9429 #f5e03d #45de6b #1fc7f0 #4d6bff #c74dff"},
    {"silver", "#66759c #98a8c7 #cfd9eb #ffffff"},
});

} // namespace

std::vector<std::string_view> bundled_palette_names() {
    std::vector<std::string_view> names;
    names.reserve(palettes.size());
    for (const NamedColors& palette : palettes) {
        names.push_back(palette.name);
    }
    return names;
}

std::optional<Palette> bundled_palette(std::string_view name) {
    for (const NamedColors& palette : palettes) {
        if (same_ignoring_case(palette.name, name)) {
            std::vector<glm::dvec3> colors;
            for (const std::string_view hex : split_words(palette.colors)) {
                colors.push_back(srgb_from_hex(hex).value_or(glm::dvec3(0)));
            }
            return Palette(colors);
        }
    }
    return std::nullopt;
}

} // namespace fernlight
