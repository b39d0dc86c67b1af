#include "support/systems.hpp"

#include "formats/load.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/scene_tree.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace fernlight::test {

Ifs system_of(const std::vector<std::vector<double>>& rows) {
    Ifs system{rows.front().size() == 7 ? 2 : 3, {}};
    for (const std::vector<double>& row : rows) {
        system.maps.push_back(map_from_row(row));
    }
    return normalized(system);
}

Ifs fern_1() {
    return system_of({{.85, -.1, .1, .85, 0, .1, .72},
                      {.15, -.14, .14, .15, 0, .15, .12},
                      {-.15, .14, .14, .15, 0, .2, .12},
                      {.01, 0, 0, .2, 0, 0, .04}});
}

Ifs fern_2() {
    return system_of({{.74, -.11, .11, .74, 0, .2, .72},
                      {.23, -.11, .11, .23, 0, .1, .12},
                      {-.23, .11, .11, .23, 0, .15, .12},
                      {.01, 0, 0, .3, 0, 0, .04}});
}

Ifs tree_1() {
    return system_of({{.49, -.075, .075, .49, 0, 2, .5},
                      {.45, -.217, .217, .45, 0, 1, .24},
                      {-.45, .217, .217, .45, 0, 1.5, .24},
                      {.05, -.003, .003, .6, 0, 0, .02}});
}

Ifs tree_2() {
    return system_of({{.48, -.124, .124, .48, 0, 2, .25},
                      {.45, -.217, .217, .45, 0, 1, .24},
                      {-.45, .217, .217, .45, 0, .8, .24},
                      {-.48, .124, .124, .48, 0, 1.8, .24},
                      {.05, -.003, .003, .6, 0, 0, .03}});
}

Ifs arbitrary_system(int dimension, std::size_t maps, Random& random) {
    std::vector<std::vector<double>> rows(maps, std::vector<double>(row_length(dimension)));
    for (std::vector<double>& row : rows) {
        std::ranges::generate(row, [&] { return random.between(-1, 1); });
        double norm = 0; // Frobenius, which bounds every stretch.
        for (int i = 0; i < dimension * dimension; ++i) {
            norm = std::hypot(norm, row[i]);
        }
        const double scale = random.between(0.4, 0.97) / norm;
        std::for_each_n(row.begin(), dimension * dimension, [&](double& entry) { entry *= scale; });
        row.back() = random.between(0.1, 1);
    }
    return system_of(rows);
}

Ifs shuffled(Ifs system, Random& random) {
    for (std::size_t i = system.maps.size(); i > 1; --i) {
        std::swap(system.maps[i - 1], system.maps[random.below(i)]);
    }
    return system;
}

double difference(const Ifs& a, const Ifs& b) {
    double largest = a.maps.size() == b.maps.size() ? 0 : INFINITY;
    for (std::size_t map = 0; map < std::min(a.maps.size(), b.maps.size()); ++map) {
        const std::vector<double> first = row_from_map(a.maps[map], a.dimension);
        const std::vector<double> second = row_from_map(b.maps[map], a.dimension);
        for (std::size_t i = 0; i < first.size(); ++i) {
            const double gap = std::abs(first[i] - second[i]);
            largest = std::isnan(gap) ? INFINITY : std::max(largest, gap);
        }
    }
    return largest;
}

std::vector<glm::dvec3> reference_points(const Ifs& system, std::size_t count, std::uint64_t seed) {
    constexpr std::size_t warm_up_steps = 2000;
    std::vector<double> weights(system.maps.size());
    std::ranges::transform(system.maps, weights.begin(), &Map::probability);
    std::discrete_distribution<std::size_t> choose(weights.begin(), weights.end());
    std::mt19937_64 bits(seed);
    std::vector<glm::dvec3> points(count);
    glm::dvec3 point(0);
    for (std::size_t step = 0; step < warm_up_steps + count; ++step) {
        const Affine& map = system.maps[choose(bits)].transform;
        point = map.linear * point + map.offset;
        points[step % count] = point;
    }
    return points;
}

PreparedScene scene_of(std::string_view toml) { return prepare(scene_from_tree(tree_from_toml(toml))); }

PreparedScene scene_of(const Ifs& system, std::string_view more_keys) {
    return scene_of(
        fmt::format("[[layer]]\nkind = 'ifs'\nmaps = {}\n{}", toml_from_value(rows_of(system)), more_keys));
}

PreparedScene morph_scene_of(const std::vector<Ifs>& nodes, std::string_view more_keys) {
    std::string toml = fmt::format("[[layer]]\nkind = 'morph'\n{}\n", more_keys);
    for (const Ifs& node : nodes) {
        toml += fmt::format("[[layer.nodes]]\nmaps = {}\n", toml_from_value(rows_of(node)));
    }
    return scene_of(toml);
}

PreparedScene bundled_scene(std::string_view name, const std::vector<std::string>& overrides) {
    return load_entry(open_bundled(name), 0, overrides).prepared;
}

} // namespace fernlight::test
