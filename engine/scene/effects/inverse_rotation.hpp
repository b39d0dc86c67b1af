#pragma once

#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>

#include <cmath>

namespace fernlight {

/// Returns the complex factor that takes a position on the screen, with y down, back to where it was before
/// the picture was rotated anticlockwise and enlarged.
inline glm::vec2 inverse_rotation(double degrees, double enlargement) {
    return glm::dvec2(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees))) / enlargement;
}

} // namespace fernlight
