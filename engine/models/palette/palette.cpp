#include "models/palette/palette.hpp"

#include "core/color.hpp"
#include "core/error.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight {

namespace {

/// Mixes two Oklab colours. Distant hues would mix to grey, so this restores some of the lost chroma.
glm::dvec3 mix_keeping_chroma(const glm::dvec3& a, const glm::dvec3& b, double amount) {
    const auto chroma = [](const glm::dvec3& oklab) { return std::hypot(oklab.y, oklab.z); };
    const glm::dvec3 mixed = glm::mix(a, b, amount);
    const double gain =
        std::min(std::lerp(chroma(a), chroma(b), amount) / std::max(chroma(mixed), 1e-9), 2.0);
    return mixed * glm::dvec3(1, gain, gain);
}

} // namespace

Palette::Palette(const std::vector<glm::dvec3>& srgb) {
    if (srgb.empty() || srgb.size() > max_palette_colors) {
        fail("a palette needs 1 to {} colours, but this one has {}", max_palette_colors, srgb.size());
    }
    for (const glm::dvec3& color : srgb) {
        oklab_.push_back(oklab_from_linear(linear_from_srgb(color)));
    }
}

glm::dvec3 Palette::oklab_at(double position) const {
    const double place = std::clamp(position, 0.0, 1.0) * static_cast<double>(oklab_.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return glm::mix(oklab_[below], oklab_[std::min(below + 1, oklab_.size() - 1)], glm::fract(place));
}

glm::dvec3 Palette::linear_at(double position) const {
    return glm::clamp(linear_from_oklab(oklab_at(position)), 0.0, 1.0);
}

glm::dvec3 Palette::srgb_at(double position) const { return srgb_from_linear(linear_at(position)); }

Palette Palette::mixed_with(const Palette& other, double amount) const {
    if (amount <= 0 || *this == other) {
        return *this;
    }
    if (amount >= 1) {
        return other;
    }
    constexpr int intervals = 840; // Divisible by 1 to 8, so the stops of short palettes are kept exactly.
    Palette mixed;
    for (int i = 0; i <= intervals; ++i) {
        const double position = static_cast<double>(i) / intervals;
        mixed.oklab_.push_back(mix_keeping_chroma(oklab_at(position), other.oklab_at(position), amount));
    }
    return mixed;
}

} // namespace fernlight
