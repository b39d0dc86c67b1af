#pragma once

#include "scene/chaos_model.hpp"

namespace fernlight {

/// Maps a walker's colour to a position in the palette, which is mirrored at its ends.
struct PaletteMapping {
    double middle = 0.5; ///< Colours are clamped to an interval of `width` around this one.
    double width = 1;
    double range = 1; ///< The share of the palette that the interval spans.
    double shift = 0;

    double place_of(double color) const;

    bool operator==(const PaletteMapping&) const = default;
};

/// Reads the keys of `keys::light`. A flame with flam3's tone mapping keeps its author's colours, without
/// `color_fit`.
PaletteMapping palette_mapping(const Figure& figure, const Settings& settings);

} // namespace fernlight
