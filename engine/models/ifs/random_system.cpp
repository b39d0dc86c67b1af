#include "models/ifs/random_system.hpp"

#include "models/geometry/linear_algebra.hpp"
#include "models/ifs/attractor.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <numbers>

namespace fernlight {
namespace {

constexpr double pi = std::numbers::pi;

glm::dvec3 random_offset(int dimension, double reach, Random& random) {
    glm::dvec3 offset(0);
    for (int axis = 0; axis < dimension; ++axis) {
        offset[axis] = random.between(-reach, reach);
    }
    return offset;
}

/// Returns a rotation by `angle`. In 3D, its axis is tilted randomly away from z.
glm::dmat3 turn(int dimension, double angle, Random& random) {
    if (dimension == 2) {
        return flat_rotation(angle);
    }
    return glm::mat3_cast(
        glm::angleAxis(angle, glm::normalize(glm::dvec3(0, 0, 1) + random_offset(3, 0.6, random))));
}

double random_sign(Random& random) { return random.chance(0.5) ? 1 : -1; }

Ifs spiral(int dimension, Random& random) {
    const double arms = 1 + static_cast<double>(random.below(6));
    const double angle = 2 * pi / arms + random_sign(random) * random.between(0.25, 0.6) / arms;
    const double scale = random.between(0.88, 0.96);
    Ifs system{dimension, {{{scale * turn(dimension, angle, random), {}}}}};
    const std::size_t buds = 1 + random.below(2);
    for (std::size_t bud = 0; bud < buds; ++bud) {
        const double size =
            std::sqrt((1 - scale * scale) * random.between(0.35, 0.75) / static_cast<double>(buds));
        system.maps.push_back(
            {{size * turn(dimension, random.between(-pi, pi), random), {bud == 0 ? 1 : -1, 0, 0}}});
    }
    return system;
}

Ifs frond(int dimension, Random& random) {
    const double scale = random.between(0.78, 0.9);
    Ifs system{dimension, {{{scale * turn(dimension, random.between(-0.25, 0.25), random), {0, 1, 0}}}}};
    for (const double side : {-1.0, 1.0}) {
        const double size = std::sqrt((1 - scale * scale) * random.between(0.25, 0.42));
        glm::dmat3 leaflet = size * turn(dimension, side * random.between(0.7, 1.4), random);
        leaflet[0] *= side * random.between(0.7, 1);
        system.maps.push_back({{leaflet, {0, random.between(0.4, 1), 0}}});
    }
    Affine stem;
    stem.linear[1][1] = 1.1 * (1 - scale);
    system.maps.push_back({stem});
    return system;
}

Ifs rosette(int dimension, Random& random) {
    const std::size_t petals = 3 + random.below(5);
    const double center_scale = random.between(0.4, 0.75);
    const double size = std::sqrt((1 - center_scale * center_scale) * random.between(0.55, 0.85) /
                                  static_cast<double>(petals));
    const glm::dmat3 petal = size * turn(dimension, random.between(-pi, pi), random);
    Ifs system{dimension, {{{center_scale * turn(dimension, random.between(-pi, pi), random), {}}}}};
    for (std::size_t i = 0; i < petals; ++i) {
        glm::dmat3 place = flat_rotation(2 * pi * static_cast<double>(i) / static_cast<double>(petals));
        place[2][2] = 1;
        system.maps.push_back({{place * petal, place[1]}});
    }
    return system;
}

Ifs unrelated_maps(int dimension, Random& random) {
    Ifs system{dimension, std::vector<Map>(2 + random.below(3))};
    double area_left = random.between(0.8, 0.95);
    for (Map& map : system.maps) {
        const double area = area_left * (&map == &system.maps.back() ? 1 : random.between(0.45, 0.85));
        area_left -= area;
        map.transform.linear = std::sqrt(area) * turn(dimension, random.between(-pi, pi), random);
        map.transform.offset = random_offset(dimension, 1, random);
    }
    return system;
}

/// The score is highest for an attractor that covers much of its frame but still has gaps.
double coverage_score(const Ifs& system) {
    constexpr std::size_t side = 64;
    const Box box = measure_extent(system).box;
    const double half = std::max(box.half().x, box.half().y);
    std::bitset<side * side> covered;
    for (const glm::dvec3& point : sample_attractor(system, 8 * covered.size())) {
        const glm::dvec3 cell =
            glm::clamp(((point - box.center()) / half + 1.0) * (side / 2.0), 0.0, side - 1.0);
        covered.set(static_cast<std::size_t>(cell.y) * side + static_cast<std::size_t>(cell.x));
    }
    return -std::abs(static_cast<double>(covered.count()) / static_cast<double>(covered.size()) - 0.42);
}

} // namespace

Ifs random_system(int dimension, Random& random) {
    constexpr std::array families{spiral, spiral, frond, rosette, unrelated_maps};
    const auto family = families[random.below(families.size())];
    std::vector<Ifs> candidates;
    std::vector<double> scores(5);
    for (double& score : scores) {
        score = coverage_score(candidates.emplace_back(with_even_density(family(dimension, random))));
    }
    return candidates[std::ranges::max_element(scores) - scores.begin()];
}

Ifs mutated(const Ifs& system, Random& random) {
    const Moments moments = measure_moments(system);
    Ifs mutant = system;
    for (Map& map : mutant.maps) {
        // A map that shrinks little is applied many times in a row, so it is changed less.
        const double room = std::clamp(1 - largest_stretch(map.transform.linear), 0.0, 1.0);
        const double strength = 0.03 + 0.25 * room;
        const glm::dmat3 change = turn(system.dimension, random.between(-strength, strength), random) *
                                  (1 + random.between(-0.15, 0.15) * room);
        const glm::dvec3 shift = random_offset(system.dimension, 0.5 * strength * moments.size(), random);
        map.transform =
            affine_through(change * map.transform.linear, moments.mean, map.transform(moments.mean) + shift);
    }
    // A system that contracts only on average may stop contracting; the original is then returned.
    return is_contractive(mutant) || mean_square_growth(mutant) <= std::max(mean_square_growth(system), 0.95)
               ? mutant
               : system;
}

Ifs with_even_density(Ifs system) {
    // Each probability is the map's size raised to the similarity dimension, which is the power at which the
    // sizes sum to 1.
    std::vector<double> sizes;
    for (const Map& map : system.maps) {
        const double by_volume =
            std::pow(std::abs(determinant(map.transform.linear, system.dimension)), 1.0 / system.dimension);
        sizes.push_back(
            std::clamp(std::max(by_volume, 0.5 * largest_stretch(map.transform.linear)), 0.01, 0.99));
    }
    double low = 0;
    double high = system.dimension;
    for (int halving = 0; halving < 30; ++halving) {
        const double power = (low + high) / 2;
        double sum = 0;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            sum += system.maps[i].probability = std::pow(sizes[i], power);
        }
        (sum > 1 ? low : high) = power;
    }
    return normalized(std::move(system));
}

} // namespace fernlight
