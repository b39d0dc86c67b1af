#pragma once

#include "models/geometry/affine.hpp"
#include "models/lines/derivation.hpp"

// What can be told of a figure in bounded time, however many segments it has.
namespace fernlight::lines {

/// Tight to about a ten-thousandth. The figure must not be empty.
Box bounds_of(const Derivation& derivation, std::uint64_t seed);

/// About how many strokes the whole figure has, if shapes of that size are one each.
double predicted_strokes(const Derivation& derivation, double finest);

/// The point at a position from 0 to 1 along the figure. The figure must not be empty.
Point point_along(const Derivation& derivation, std::uint64_t seed, double position);

/// Whether its segments join into closed curves, and at most one open one. This traces the whole figure.
bool encloses(const Derivation& derivation, std::uint64_t seed);

} // namespace fernlight::lines
