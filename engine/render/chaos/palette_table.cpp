#include "render/chaos/palette_table.hpp"

#include "core/color.hpp"
#include "shaders/shared.h"

#include <cmath>

namespace fernlight {
namespace {

glm::uvec4 packed_color(const glm::dvec3& color) {
    const glm::uvec3 levels(glm::round(color * 255.0));
    return {levels.x | levels.z << 8U | levels.y << 16U, 0, 0, 0};
}

} // namespace

std::vector<glm::uvec4> pack_palette(const Palette& palette, const PaletteMapping& mapping) {
    std::vector<glm::uvec4> packed(shader::palette_entries);
    for (int i = 0; i < shader::palette_entries; ++i) {
        packed[i] =
            packed_color(glm::sqrt(palette.linear_at(mapping.place_of(i / (shader::palette_entries - 1.0)))));
    }
    return packed;
}

std::vector<glm::uvec4> pack_flame_palette(const Palette& palette, const PaletteMapping& mapping,
                                           const flame::ToneMapping& tone_mapping) {
    std::vector<glm::uvec4> packed(shader::palette_entries);
    for (int i = 0; i < shader::palette_entries; ++i) {
        const double index = 256 * mapping.place_of(static_cast<double>(i) / shader::palette_entries);
        const glm::dvec3 light =
            palette.linear_at((tone_mapping.palette_steps ? std::floor(index + 1e-9) : index) / 255);
        packed[i] = packed_color(glm::mix(glm::sqrt(light), srgb_from_linear(light), tone_mapping.share));
    }
    return packed;
}

} // namespace fernlight
