#include "scene/effects/color_matrix.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace fernlight {

shader::ColorMatrix color_matrix(double hue_degrees, double saturation, glm::dvec3 filter) {
    const glm::dmat3 turn(glm::rotate(glm::dmat4(1), glm::radians(hue_degrees), glm::dvec3(1)));
    const glm::dmat3 grey = glm::outerProduct(glm::dvec3(1), glm::dvec3(0.2126, 0.7152, 0.0722));
    const glm::dmat3 rows = glm::transpose((saturation * glm::dmat3(1) + (1 - saturation) * grey) * turn);
    return {glm::vec4(filter.x * rows[0], 0), glm::vec4(filter.y * rows[1], 0),
            glm::vec4(filter.z * rows[2], 0)};
}

} // namespace fernlight
