#pragma once

#include "models/ifs/pieces.hpp"
#include "shaders/shared.h"

// Packs the tables that several variants of the walk read.
namespace fernlight {

/// The coordinates that walkers move in. They are centred on the attractor and scaled to it, so that floats
/// are precise enough wherever it lies.
struct WalkerSpace {
    glm::dvec3 origin{0};
    double unit = 1;
};

inline constexpr std::size_t map_table_bytes = shader::map_capacity * sizeof(shader::Map);

/// A point of the attractor in walker coordinates, and the middle colour.
glm::vec4 starting_walker(const Ifs& system, const WalkerSpace& space);

/// Leaves `threshold` and `alias` at 0.
std::vector<shader::Map> pack_maps(const Ifs& system, const WalkerSpace& space);

std::vector<shader::Piece> pack_pieces(const std::vector<Piece>& pieces, const WalkerSpace& space);

} // namespace fernlight
