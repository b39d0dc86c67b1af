#pragma once

#include "core/picture.hpp"
#include "models/geometry/plane.hpp"

#include <span>

// Small square pictures of the input of a `LearningJob`, to show beside the learning result.
namespace fernlight {

/// Scales the picture's central square, which is the part that is learned.
Picture8 input_preview(const Picture8& picture);

/// Draws the segments in white on black. A very long drawing is sampled less densely.
Picture8 input_preview(std::span<const Segment> drawing);

} // namespace fernlight
