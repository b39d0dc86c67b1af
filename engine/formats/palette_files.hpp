#pragma once

#include "formats/entry.hpp"

#include <glm/vec3.hpp>

// The palette files of other programs. Each reader returns evenly spaced colours.
namespace fernlight {

using SrgbColors = std::vector<glm::dvec3>;

/// The number of colours that are sampled from a GIMP gradient, or from a palette that is saved as `.map`.
inline constexpr int gradient_samples = 256;

/// Fractint `.map`: one colour per row, as three numbers modulo 256. Free text may surround the rows.
SrgbColors read_fractint_map(std::string_view text);
std::string write_fractint_map(const SrgbColors& colors);

/// GIMP `.gpl`.
SrgbColors read_gimp_palette(std::string_view text);

/// GIMP `.ggr`, with every blending function and both HSV directions. Opacity is ignored.
SrgbColors read_gimp_gradient(std::string_view text);

/// Ultra Fractal `.ugr` and Apophysis `.gradient` collections. Entries get a `palette` and no scene.
std::vector<Entry> read_ultra_fractal_gradients(std::string_view text);

} // namespace fernlight
