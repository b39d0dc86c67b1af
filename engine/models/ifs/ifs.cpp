#include "models/ifs/ifs.hpp"

#include "core/error.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fernlight {

Map map_from_row(std::span<const double> row) {
    if (row.size() != row_length(2) && row.size() != row_length(3)) {
        fail("a map needs 7 numbers (a b c d e f p), or 13 in 3D, but this one has {}", row.size());
    }
    for (const double number : row) {
        if (!std::isfinite(number) || std::abs(number) > max_coefficient) {
            fail("a map's numbers must be finite and within ±{:g}, but one is {}", max_coefficient, number);
        }
    }
    if (row.back() < 0) {
        fail("a map's probability cannot be negative, but is {}", row.back());
    }
    const int dimension = row.size() == row_length(2) ? 2 : 3;
    Map map{.probability = row.back()};
    for (int i = 0; i < dimension; ++i) {
        for (int j = 0; j < dimension; ++j) {
            map.transform.linear[j][i] = row[i * dimension + j];
        }
        map.transform.offset[i] = row[dimension * dimension + i];
    }
    return map;
}

std::vector<double> row_from_map(const Map& map, int dimension) {
    std::vector<double> row(row_length(dimension), map.probability);
    for (int i = 0; i < dimension; ++i) {
        for (int j = 0; j < dimension; ++j) {
            row[i * dimension + j] = map.transform.linear[j][i];
        }
        row[dimension * dimension + i] = map.transform.offset[i];
    }
    return row;
}

Ifs normalized(Ifs system) {
    if (system.maps.empty()) {
        fail("the system has no maps");
    }
    if (system.maps.size() > max_maps) {
        fail("the system has {} maps, and the limit is {}", system.maps.size(), max_maps);
    }
    // Summed in sorted order, so that even the rounding does not depend on the order of the maps.
    std::vector<double> weights(system.maps.size());
    std::ranges::transform(system.maps, weights.begin(), &Map::probability);
    std::ranges::sort(weights);
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (sum <= 0) {
        fail("every map has probability 0, so none is ever chosen; the last number of a row is its "
             "probability");
    }
    if (std::abs(sum - 1) > 1e-14) {
        for (Map& map : system.maps) {
            map.probability /= sum;
        }
    }
    return system;
}

Ifs scaled(Ifs system, double factor) {
    for (Map& map : system.maps) {
        map.transform.offset *= factor;
    }
    return system;
}

Ifs lifted_to_3d(Ifs system) {
    if (system.dimension == 2) {
        for (Map& map : system.maps) {
            // Any z scale keeps the attractor in its plane. With this one, a similarity stays a similarity.
            map.transform.linear[2][2] = std::sqrt(std::abs(determinant(map.transform.linear, 2)));
        }
        system.dimension = 3;
    }
    return system;
}

double determinant(const glm::dmat3& linear, int dimension) {
    return dimension == 2 ? glm::determinant(glm::dmat2(linear)) : glm::determinant(linear);
}

} // namespace fernlight
