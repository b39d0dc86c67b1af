#pragma once

#include "formats/entry.hpp"

#include <glm/vec3.hpp>

// The palette files of other programs. Each reader gives evenly spaced colours.
namespace fernlight {

using SrgbColors = std::vector<glm::dvec3>;

/// How many colours a gradient with stops of its own is sampled into.
inline constexpr int gradient_samples = 256;

/// Fractint `.map`: a row of three numbers to a colour, taken modulo 256, with free text around the rows.
SrgbColors read_fractint_map(std::string_view text);
std::string write_fractint_map(const SrgbColors& colors);

/// GIMP `.gpl`.
SrgbColors read_gimp_palette(std::string_view text);

/// GIMP `.ggr`, with every blending function and both HSV directions. Opacity is left out.
SrgbColors read_gimp_gradient(std::string_view text);

/// Ultra Fractal `.ugr` and Apophysis `.gradient` collections. Entries get a `palette` and no scene.
std::vector<Entry> read_ultra_fractal_gradients(std::string_view text);

} // namespace fernlight
