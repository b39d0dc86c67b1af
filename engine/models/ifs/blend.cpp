#include "models/ifs/blend.hpp"

#include "models/geometry/linear_algebra.hpp"
#include "models/ifs/attractor.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

glm::dmat3 mix(const glm::dmat3& a, const glm::dmat3& b, double amount) { return a + (b - a) * amount; }

glm::dquat turn_of(const glm::dmat3& linear, int dimension) {
    if (dimension == 2) {
        const double angle = std::atan2(linear[0][1] - linear[1][0], linear[0][0] + linear[1][1]);
        return glm::angleAxis(angle, glm::dvec3(0, 0, 1));
    }
    return glm::quat_cast(closest_rotation(linear));
}

} // namespace

glm::dmat3 blend_polar(const glm::dmat3& a, const glm::dmat3& b, int dimension, double amount) {
    if (differ_in_handedness(a, b, dimension) || squared_norm(a) == 0 || squared_norm(b) == 0) {
        return mix(a, b, amount);
    }
    // If both maps mirror, the same mirror is factored out of both before their rotations are found.
    glm::dmat3 mirror(1);
    mirror[0][0] = determinant(a, dimension) + determinant(b, dimension) < 0 ? -1 : 1;
    const glm::dquat turn_a = turn_of(a * mirror, dimension);
    const glm::dquat turn_b = turn_of(b * mirror, dimension);
    const glm::dmat3 stretch_a = glm::transpose(glm::mat3_cast(turn_a)) * a;
    const glm::dmat3 stretch_b = glm::transpose(glm::mat3_cast(turn_b)) * b;
    return glm::mat3_cast(glm::normalize(glm::slerp(turn_a, turn_b, amount))) *
           mix(stretch_a, stretch_b, amount);
}

Blend::Blend(MatchedPair ends, Blending blending)
    : ends_(std::move(ends)), blending_(blending), from_mean_(measure_moments(ends_.from).mean),
      to_mean_(measure_moments(ends_.to).mean),
      may_diverge_(!is_contractive(ends_.from) || !is_contractive(ends_.to)),
      growth_limit_(std::max({mean_square_growth(ends_.from), mean_square_growth(ends_.to), 0.9})) {}

Ifs Blend::at(double amount) const {
    if (amount <= 0 || amount >= 1) {
        return amount <= 0 ? ends_.from : ends_.to;
    }
    Ifs system = ends_.from;
    const glm::dvec3 pivot = glm::mix(from_mean_, to_mean_, amount);
    for (std::size_t i = 0; i < system.maps.size(); ++i) {
        const Map& from = ends_.from.maps[i];
        const Map& to = ends_.to.maps[i];
        Map& map = system.maps[i];
        map.probability = std::lerp(from.probability, to.probability, amount);
        map.color = std::lerp(from.color, to.color, amount);
        if (blending_ == Blending::linear) {
            map.transform = {mix(from.transform.linear, to.transform.linear, amount),
                             glm::mix(from.transform.offset, to.transform.offset, amount)};
        } else {
            // Each copy of the attractor rotates about its own centre, which moves in a straight line.
            map.transform = affine_through(
                blend_polar(from.transform.linear, to.transform.linear, system.dimension, amount), pivot,
                glm::mix(from.transform(from_mean_), to.transform(to_mean_), amount));
        }
    }
    // Stretching maps can align halfway and make the blend diverge, although both ends contract on average.
    if (const double growth = may_diverge_ ? mean_square_growth(system) : 0; growth > growth_limit_) {
        for (Map& map : system.maps) {
            map.transform = affine_through(map.transform.linear * std::sqrt(growth_limit_ / growth), pivot,
                                           map.transform(pivot));
        }
    }
    return system;
}

} // namespace fernlight
