#pragma once

#include "scene/attractor/palette_mapping.hpp"
#include "scene/chaos_model.hpp"

#include <glm/vec4.hpp>

// Packs the colours that points add to the histogram: see `palette` in shaders/chaos/walk_interface.glsl.
namespace fernlight {

/// The entries are square roots of linear light.
std::vector<glm::uvec4> pack_palette(const Palette& palette, const PaletteMapping& mapping);

/// Entry `i` is for the colour `i / palette_entries`. It blends from square roots of linear light to sRGB
/// levels as `tone_mapping.share` goes from 0 to 1.
std::vector<glm::uvec4> pack_flame_palette(const Palette& palette, const PaletteMapping& mapping,
                                           const flame::ToneMapping& tone_mapping);

} // namespace fernlight
