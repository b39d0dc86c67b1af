#include "models/geometry/camera.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight {

glm::dmat3 Camera::eye_from_world() const {
    return {glm::rotate(glm::rotate(glm::dmat4(1), pitch, {1, 0, 0}), -yaw, {0, 1, 0})};
}

glm::dmat4 Camera::plane_from_world(const Extent& extent) const {
    const glm::dvec3 center = extent.pivot;
    glm::dmat4 project(1);
    project[2][2] = -1 / extent.reach;
    project[2][3] = -perspective / extent.reach;
    return glm::translate(glm::dmat4(1), {center.x, center.y, 0}) * project *
           glm::translate(glm::dmat4(eye_from_world()), -center);
}

View Camera::framing(const Extent& extent, bool is_3d, double aspect) const {
    Box seen = extent.box;
    if (is_3d) {
        // At any yaw the figure stays within a stack of rings, and the rings look the same from every side.
        constexpr int ring_points = 24;
        const glm::dmat4 plane = Camera{0, pitch, perspective}.plane_from_world(extent);
        seen = {};
        for (std::size_t level = 0; level < Extent::levels; ++level) {
            const double y = glm::mix(extent.box.low.y, extent.box.high.y,
                                      static_cast<double>(level) / (Extent::levels - 1));
            for (int i = 0; i < ring_points; ++i) {
                const double angle = 2 * std::numbers::pi * i / ring_points;
                const double ring_radius = extent.radii[level];
                const glm::dvec4 point =
                    plane * glm::dvec4(extent.pivot.x + ring_radius * std::cos(angle), y,
                                       extent.pivot.z + ring_radius * std::sin(angle), 1);
                seen.include(glm::dvec3(point) / point.w);
            }
        }
    }
    const double margin = is_3d ? 1.08 : 1.12;
    return {glm::dvec2(seen.center()), 2 * margin * std::max(seen.half().y, seen.half().x / aspect)};
}

} // namespace fernlight
