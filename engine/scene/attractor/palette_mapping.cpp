#include "scene/attractor/palette_mapping.hpp"

#include "models/ifs/coloring.hpp"
#include "scene/attractor/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

ColorSpread color_spread_of(const Figure& figure) {
    if (figure.net_choice) {
        return {figure.net_choice->color_mean, figure.net_choice->color_deviation};
    }
    if (figure.flame_state) {
        return figure.flame_state->pose.colors;
    }
    return figure.restriction ? figure.restriction->color_spread() : color_spread(figure.system);
}

} // namespace

double PaletteMapping::place_of(double color) const {
    return mirrored_place(0.5 + shift + range * std::clamp((color - middle) / width, -0.5, 0.5));
}

PaletteMapping palette_mapping(const Figure& figure, const Settings& settings) {
    PaletteMapping mapping{.range = settings.real(keys::light.color_range),
                           .shift = settings.real(keys::light.color_shift)};
    if (settings.flag(keys::light.color_fit)) {
        constexpr double deviations_in_palette = 3.8;
        const ColorSpread spread = color_spread_of(figure);
        const double width =
            std::clamp(deviations_in_palette * spread.deviation, figure.net_choice ? 0.08 : 0.2, 1.0);
        mapping.width =
            std::lerp(width, 1.0, figure.flame_state ? figure.flame_state->tone_mapping.share : 0);
        mapping.middle = std::clamp(spread.mean, mapping.width / 2, 1 - mapping.width / 2);
    }
    return mapping;
}

} // namespace fernlight
