#include "models/geometry/camera.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight {

glm::dmat3 Camera::eye_from_world() const {
    return glm::dmat3(glm::rotate(glm::rotate(glm::dmat4(1), pitch, {1, 0, 0}), -yaw, {0, 1, 0}));
}

glm::dmat4 Camera::plane_from_world(const Extent& extent) const {
    const glm::dvec3 center = extent.box.center();
    glm::dmat4 project(1);
    project[2][2] = -1 / extent.reach;
    project[2][3] = -perspective / extent.reach;
    return glm::translate(glm::dmat4(1), {center.x, center.y, 0}) * project *
           glm::translate(glm::dmat4(eye_from_world()), -center);
}

View Camera::framing(const Extent& extent, bool solid, double aspect) const {
    glm::dvec2 half(extent.box.half());
    if (solid) {
        // The figure lies in a sphere and in an upright cylinder: each bounds its picture.
        const double sphere = extent.reach / std::sqrt(1 - perspective * perspective);
        const double rise = half.y * std::cos(pitch) + extent.girth * std::abs(std::sin(pitch));
        const double nearest = half.y * std::abs(std::sin(pitch)) + extent.girth * std::cos(pitch);
        const double enlargement = 1 / (1 - perspective * std::min(nearest / extent.reach, 1.0));
        half = glm::min(glm::dvec2(extent.girth, rise) * enlargement, sphere);
    }
    const double margin = solid ? 1.06 : 1.12;
    return {glm::dvec2(extent.box.center()), 2 * margin * std::max(half.y, half.x / aspect)};
}

} // namespace fernlight
