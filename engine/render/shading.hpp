#pragma once

#include "core/parameter.hpp"
#include "models/palette/palette.hpp"
#include "shaders/shared.h"

namespace fernlight {

/// How a field is coloured: see `keys::shading` and `keys::counts`.
struct Shading {
    Palette palette{{glm::dvec3(1)}};
    double brightness = 1;
    double fade = 0;
    double relief = 0;
    double light_angle = 0; ///< Radians.
    double curve = 1;
    double shift = 0;
    double range = 1;
    double span = 0;             ///< 0 fits the palette to the field.
    bool three_channels = false; ///< Whether the field holds red, green and blue: see field.glsl.
    glm::dvec3 void_color{0};    ///< The colour where the field has no value, as linear light.

    bool operator==(const Shading&) const = default;
};

/// `loops` is the time divided by the length of the layer's loop.
Shading shading_from(const Settings& settings, const Palette& palette, double loops);

shader::ShadeConstants constants_for(const Shading& shading);

/// Samples the palette at evenly spaced positions, as linear light.
std::vector<glm::vec4> palette_table(const Palette& palette, int count = shader::palette_entries);

} // namespace fernlight
