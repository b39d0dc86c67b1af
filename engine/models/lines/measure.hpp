#pragma once

#include "models/geometry/affine.hpp"
#include "models/lines/derivation.hpp"

// Measurements of a figure. All except `encloses` take bounded time, however many segments the figure has.
namespace fernlight::lines {

/// Returns the bounding box, accurate to about a ten-thousandth of its size. The figure must not be empty.
Box bounds_of(const Derivation& derivation, std::uint64_t seed);

/// Estimates the number of strokes in the whole figure, if each shape no larger than `finest` is one stroke.
double predicted_strokes(const Derivation& derivation, double finest);

/// Returns the point at a position from 0 to 1 along the figure. The figure must not be empty.
Point point_along(const Derivation& derivation, std::uint64_t seed, double position);

/// Whether the segments join into closed curves and at most one open curve. This traces the whole figure.
bool encloses(const Derivation& derivation, std::uint64_t seed);

} // namespace fernlight::lines
