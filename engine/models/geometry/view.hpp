#pragma once

#include "core/size.hpp"

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>

namespace fernlight {

/// The part of the plane that a picture shows, in world units with y up. Pixel coordinates start at the
/// picture's top left corner, so pixel (i, j) has its centre at (i + 0.5, j + 0.5).
struct View {
    glm::dvec2 center{0};
    double height = 1;

    glm::dvec2 world_from_pixel(glm::dvec2 pixel, Size size) const {
        const double pitch = height / size.height;
        return center + pitch * glm::dvec2(pixel.x - size.width / 2.0, size.height / 2.0 - pixel.y);
    }

    /// The matrix leaves z and w unchanged.
    glm::dmat4 pixel_from_plane(Size size) const {
        const double scale = size.height / height;
        glm::dmat4 matrix(1);
        matrix[0][0] = scale;
        matrix[1][1] = -scale;
        matrix[3][0] = size.width / 2.0 - scale * center.x;
        matrix[3][1] = size.height / 2.0 + scale * center.y;
        return matrix;
    }

    /// Returns the view of height `new_height` in which `anchor` keeps its position in the picture.
    View zoomed_about(glm::dvec2 anchor, double new_height) const {
        return {anchor + (center - anchor) * (new_height / height), new_height};
    }

    bool operator==(const View&) const = default;
};

} // namespace fernlight
