#pragma once

#include <glm/vec3.hpp>

#include <optional>
#include <string>
#include <string_view>

// A colour's name gives its colour space. `srgb` is gamma-encoded, from 0 to 1. `linear` is proportional to
// light, and has the same primaries.
namespace fernlight {

glm::dvec3 linear_from_srgb(glm::dvec3 srgb);
/// Clips to the gamut.
glm::dvec3 srgb_from_linear(glm::dvec3 linear);

/// Oklab is Björn Ottosson's perceptual colour space.
glm::dvec3 oklab_from_linear(glm::dvec3 linear);
glm::dvec3 linear_from_oklab(glm::dvec3 oklab);

/// Parses `#rrggbb` or `#rgb`.
std::optional<glm::dvec3> srgb_from_hex(std::string_view hex);
std::string hex_from_srgb(glm::dvec3 srgb);

} // namespace fernlight
