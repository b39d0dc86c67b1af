#include "core/color.hpp"

#include <fmt/core.h>
#include <glm/glm.hpp>

#include <charconv>
#include <cmath>

namespace fernlight {
namespace {

// These matrices are written row by row, so a colour is multiplied as `colour * matrix`.
const glm::dmat3 cones_from_linear{0.4122214708, 0.5363325363, 0.0514459929, //
                                   0.2119034982, 0.6806995451, 0.1073969566, //
                                   0.0883024619, 0.2817188376, 0.6299787005};
const glm::dmat3 oklab_from_roots{0.2104542553, 0.7936177850,  -0.0040720468, //
                                  1.9779984951, -2.4285922050, 0.4505937099,  //
                                  0.0259040371, 0.7827717662,  -0.8086757660};

} // namespace

glm::dvec3 linear_from_srgb(glm::dvec3 srgb) {
    return glm::mix(glm::pow((srgb + 0.055) / 1.055, glm::dvec3(2.4)), srgb / 12.92,
                    glm::lessThanEqual(srgb, glm::dvec3(0.04045)));
}

glm::dvec3 srgb_from_linear(glm::dvec3 linear) {
    linear = glm::clamp(linear, 0.0, 1.0);
    return glm::mix(1.055 * glm::pow(linear, glm::dvec3(1 / 2.4)) - 0.055, linear * 12.92,
                    glm::lessThanEqual(linear, glm::dvec3(0.0031308)));
}

glm::dvec3 oklab_from_linear(glm::dvec3 linear) {
    const glm::dvec3 cones = linear * cones_from_linear;
    return glm::dvec3(std::cbrt(cones.x), std::cbrt(cones.y), std::cbrt(cones.z)) * oklab_from_roots;
}

glm::dvec3 linear_from_oklab(glm::dvec3 oklab) {
    static const glm::dmat3 roots_from_oklab = glm::inverse(oklab_from_roots);
    static const glm::dmat3 linear_from_cones = glm::inverse(cones_from_linear);
    const glm::dvec3 roots = oklab * roots_from_oklab;
    return (roots * roots * roots) * linear_from_cones;
}

std::optional<glm::dvec3> srgb_from_hex(std::string_view hex) {
    if (!hex.starts_with('#') || (hex.size() != 4 && hex.size() != 7)) {
        return std::nullopt;
    }
    const std::size_t digits = hex.size() / 3;
    glm::dvec3 srgb(0);
    for (int channel = 0; channel < 3; ++channel) {
        const char* first = &hex[1 + channel * digits];
        unsigned level = 0;
        if (std::from_chars(first, first + digits, level, 16).ptr != first + digits) {
            return std::nullopt;
        }
        srgb[channel] = level / (digits == 1 ? 15.0 : 255.0);
    }
    return srgb;
}

std::string hex_from_srgb(glm::dvec3 srgb) {
    const glm::ivec3 levels(glm::round(glm::clamp(srgb, 0.0, 1.0) * 255.0));
    return fmt::format("#{:02x}{:02x}{:02x}", levels.x, levels.y, levels.z);
}

} // namespace fernlight
