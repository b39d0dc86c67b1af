#pragma once

#include "shaders/shared.h"

#include <glm/vec3.hpp>

namespace fernlight {

/// Returns a matrix that rotates linear light around the grey axis, scales its distance from the grey of
/// equal luminance, and then multiplies it by `filter`. With 0, 1 and white it is exactly the identity.
shader::ColorMatrix color_matrix(double hue_degrees, double saturation, glm::dvec3 filter);

} // namespace fernlight
