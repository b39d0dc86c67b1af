#pragma once

#include <glm/vec3.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace fernlight {

inline constexpr std::size_t max_palette_colors = 4096;

/// A triangle wave that runs from 0 to 1 and back. It maps any number into a palette that is mirrored at its
/// ends.
inline double mirrored_place(double place) { return std::abs(place - 2 * std::nearbyint(place / 2)); }

/// Evenly spaced colours from position 0 to 1, interpolated in Oklab.
class Palette {
public:
    /// Takes 1 to `max_palette_colors` colours.
    explicit Palette(const std::vector<glm::dvec3>& srgb);

    /// Positions are clamped to [0, 1].
    glm::dvec3 linear_at(double position) const;
    glm::dvec3 srgb_at(double position) const;

    /// Returns the palette that lies `amount` of the way from this palette to `other`.
    Palette mixed_with(const Palette& other, double amount) const;

    bool operator==(const Palette&) const = default;

private:
    Palette() = default;
    glm::dvec3 oklab_at(double position) const;

    std::vector<glm::dvec3> oklab_;
};

} // namespace fernlight
