#include "models/ifs/coloring.hpp"

#include "models/geometry/linear_algebra.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/matching.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {

double color_memory(const Map& map, int dimension) {
    if (map.memory) {
        return *map.memory;
    }
    return std::min(std::sqrt(squared_norm(map.transform.linear) / dimension), 0.97);
}

Ifs with_default_colors(Ifs system) {
    const Moments moments = measure_moments(in_family_order(system));
    // The direction is slightly tilted, so that rounding cannot change the order of two maps that mirror each
    // other.
    const glm::dvec3 upward(0.0625, 1, 0.03125);
    std::vector<std::pair<std::vector<double>, Map*>> ranked;
    for (Map& map : system.maps) {
        std::vector<double> key = row_from_map(map, system.dimension);
        key.insert(key.begin(), glm::dot(map.transform(moments.mean), upward));
        ranked.emplace_back(std::move(key), &map);
    }
    std::ranges::sort(ranked);
    const double last = std::max(static_cast<double>(ranked.size()) - 1, 1.0);
    for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
        ranked[rank].second->color = static_cast<double>(rank) / last;
    }
    return system;
}

ColorSpread color_spread(const Ifs& system) {
    // The colour value is itself the attractor of a one-dimensional system.
    Ifs colors{2, {}};
    for (const Map& map : system.maps) {
        const double memory = color_memory(map, system.dimension);
        colors.maps.push_back({{glm::dmat3(memory), {(1 - memory) * map.color, 0, 0}}, map.probability});
    }
    const Moments moments = exact_moments(colors).value_or(Moments{});
    return {moments.mean.x, moments.size()};
}

} // namespace fernlight
