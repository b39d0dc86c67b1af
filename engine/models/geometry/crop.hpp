#pragma once

#include "models/geometry/view.hpp"

#include <glm/vec4.hpp>

namespace fernlight {

/// A rectangle of a picture's pixels.
struct Crop {
    Size whole;
    glm::ivec2 corner{0};
    Size size = whole;

    bool is_whole() const { return size == whole; }

    /// The view that this rectangle shows, if the whole picture shows `view`.
    View part_of(const View& view) const {
        const glm::dvec2 middle = glm::dvec2(corner) + glm::dvec2(size.width, size.height) / 2.0;
        return is_whole()
                   ? view
                   : View{view.world_from_pixel(middle, whole), view.height * size.height / whole.height};
    }

    /// The same rectangle in a picture that has `cells` times the resolution.
    Crop finer(int cells) const {
        return {{whole.width * cells, whole.height * cells},
                corner * cells,
                {size.width * cells, size.height * cells}};
    }

    /// For shaders: the corner, and the size of the whole picture.
    glm::vec4 placement() const { return {corner.x, corner.y, whole.width, whole.height}; }

    bool operator==(const Crop&) const = default;
};

} // namespace fernlight
