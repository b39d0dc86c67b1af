#pragma once

#include "models/ifs/ifs.hpp"

// A walker carries a colour value from 0 to 1. Each step keeps a fraction of that value, and takes the rest
// from the map's colour.
namespace fernlight {

/// Returns the fraction of its colour that a walker keeps under this map, which is about the map's scale. A
/// map that shrinks little then shades its copies gradually, and colours look alike at every zoom.
double color_memory(const Map& map, int dimension);

/// Spreads the maps over the palette by where their copies of the attractor lie, from bottom to top.
/// The order of the maps does not matter.
Ifs with_default_colors(Ifs system);

struct ColorSpread {
    double mean = 0;
    double deviation = 0;

    bool operator==(const ColorSpread&) const = default;
};

/// Returns the exact mean and standard deviation of the walkers' colours.
ColorSpread color_spread(const Ifs& system);

} // namespace fernlight
