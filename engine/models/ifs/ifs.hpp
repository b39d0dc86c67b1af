#pragma once

#include "models/geometry/affine.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace fernlight {

inline constexpr std::size_t max_maps = 256;
inline constexpr double max_coefficient = 1e12;

struct Map {
    Affine transform;
    double probability = 0;
    double color = 0; ///< The place in the palette, from 0 to 1, that this map pulls points toward.
    std::optional<double> memory; ///< See `color_memory`; only a flame sets its own.

    bool operator==(const Map&) const = default;
};

/// An iterated function system. Its probabilities sum to 1 once it has been through `normalized`.
struct Ifs {
    int dimension = 2; ///< 2 or 3.
    std::vector<Map> maps;

    bool operator==(const Ifs&) const = default;
};

/// How many numbers a map is written with: the matrix row by row, the offset, and the probability.
constexpr std::size_t row_length(int dimension) { return dimension == 2 ? 7 : 13; }

/// Fails unless the row has 7 or 13 finite numbers and no negative probability.
Map map_from_row(std::span<const double> row);
std::vector<double> row_from_map(const Map& map, int dimension);

/// `system` with probabilities that sum to 1. Fails if it has no maps, too many, or none that is ever chosen.
Ifs normalized(Ifs system);

/// The system whose attractor is `factor` times as large.
Ifs scaled(Ifs system, double factor);

/// A flat system as a solid one with the same attractor.
Ifs lifted_to_3d(Ifs system);

/// The signed factor by which a map changes area, or volume in 3D.
double determinant(const glm::dmat3& linear, int dimension);

} // namespace fernlight
