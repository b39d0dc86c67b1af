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
    /// The palette position, from 0 to 1, that this map pulls a walker's colour toward.
    double color = 0;
    std::optional<double> memory; ///< Overrides `color_memory`. Only flames set this.

    bool operator==(const Map&) const = default;
};

/// An iterated function system. Its probabilities sum to 1 after `normalized`.
struct Ifs {
    int dimension = 2; ///< 2 or 3.
    std::vector<Map> maps;

    bool operator==(const Ifs&) const = default;
};

/// Returns how many numbers describe a map: the matrix row by row, the offset, and the probability.
constexpr std::size_t row_length(int dimension) { return dimension == 2 ? 7 : 13; }

/// Throws unless the row has 7 or 13 numbers within `max_coefficient`, and its probability is not negative.
Map map_from_row(std::span<const double> row);
std::vector<double> row_from_map(const Map& map, int dimension);

/// Returns `system` with probabilities that sum to 1. Throws if it has no maps, too many maps, or only
/// probabilities of 0.
Ifs normalized(Ifs system);

/// Returns the system whose attractor is `factor` times as large.
Ifs scaled(Ifs system, double factor);

/// Converts a 2D system to a 3D system with the same attractor.
Ifs lifted_to_3d(Ifs system);

/// Returns the signed factor by which a map changes area, or volume in 3D.
double determinant(const glm::dmat3& linear, int dimension);

} // namespace fernlight
