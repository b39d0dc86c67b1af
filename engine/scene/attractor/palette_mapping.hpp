#pragma once

#include "scene/chaos_model.hpp"

namespace fernlight {

/// From a walker's colour to a place in the palette, which mirrors at its ends.
struct PaletteMapping {
    double middle = 0.5; ///< The colours that are told apart lie within `width` around this one.
    double width = 1;
    double range = 1; ///< How much of the palette they span.
    double shift = 0;

    double place_of(double color) const;

    bool operator==(const PaletteMapping&) const = default;
};

/// By the keys of `keys::light`. A flame that is lit as flam3 does it keeps its author's colours, unfitted.
PaletteMapping palette_mapping(const Figure& figure, const Settings& settings);

} // namespace fernlight
