#pragma once

#include "models/ifs/pieces.hpp"
#include "models/ifs/restriction.hpp"
#include "models/palette/palette.hpp"
#include "scene/attractor/palette_mapping.hpp"
#include "shaders/shared.h"

#include <array>

// The tables that shaders/walk.comp reads.
namespace fernlight {

/// The chains that the kernel is compiled for: see shaders/choose_map.glsl. 0 stands for the alias table.
inline constexpr std::array<int, 3> chain_lengths{4, 8, 0};

/// The shortest chain that holds that many maps, or 0.
int chain_length_for(std::size_t maps);

/// Walkers move in coordinates of their own, in which floats serve wherever the attractor lies.
struct WalkerSpace {
    glm::dvec3 origin{0};
    double unit = 1;
};

std::vector<shader::Map> pack_maps(const Ifs& system, const WalkerSpace& space);

/// See shaders/choose_word.glsl. No exit is so rare that it is left out.
std::vector<std::uint32_t> pack_restriction(const Restriction& restriction, const WalkerSpace& space);

std::vector<shader::Piece> pack_pieces(const std::vector<Piece>& pieces, const WalkerSpace& space);

std::vector<glm::uvec4> pack_palette(const Palette& palette, const PaletteMapping& mapping);

/// Entry `i` is for the colour `i / palette_entries`, and holds sRGB levels as far as the look has a share.
std::vector<glm::uvec4> pack_flame_palette(const Palette& palette, const PaletteMapping& mapping,
                                           const flame::Look& look);

} // namespace fernlight
