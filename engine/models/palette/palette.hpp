#pragma once

#include <glm/vec3.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace fernlight {

inline constexpr std::size_t max_palette_colors = 4096;

/// Goes from 0 to 1 and back, for ever, as a palette that mirrors at its ends.
inline double mirrored_place(double place) { return std::abs(place - 2 * std::nearbyint(place / 2)); }

/// Evenly spaced colours from position 0 to 1, interpolated in Oklab.
class Palette {
public:
    /// Takes 1 to `max_palette_colors` colours.
    explicit Palette(const std::vector<glm::dvec3>& srgb);

    /// Positions outside [0, 1] take the colour at the end.
    glm::dvec3 linear_at(double position) const;
    glm::dvec3 srgb_at(double position) const;

    /// The palette that lies `amount` of the way to `other`.
    Palette mixed_with(const Palette& other, double amount) const;

    bool operator==(const Palette&) const = default;

private:
    Palette() = default;
    glm::dvec3 oklab_at(double position) const;

    std::vector<glm::dvec3> oklab_;
};

} // namespace fernlight
