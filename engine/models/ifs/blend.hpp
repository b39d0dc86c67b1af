#pragma once

#include "models/ifs/matching.hpp"

#include <cstdint>

namespace fernlight {

enum class Blending : std::uint8_t {
    polar,  ///< Blends rotation and stretch separately, so that a rotating map keeps its size.
    linear, ///< Blends each coefficient, as Darmanto, Suwardi and Munir do.
};

/// Returns the matrix that lies `amount` of the way from `a` to `b`, along the shorter rotation. It never
/// stretches more than the larger stretch of `a` and `b`. If only one of them mirrors, no rotation connects
/// them, and the blend is linear.
glm::dmat3 blend_polar(const glm::dmat3& a, const glm::dmat3& b, int dimension, double amount);

/// Interpolates between two matched systems. If both contract, so does every system between them.
class Blend {
public:
    Blend(MatchedPair ends, Blending blending);

    const MatchedPair& ends() const { return ends_; }

    /// The result is exactly `from` at 0 and exactly `to` at 1.
    Ifs at(double amount) const;

private:
    MatchedPair ends_;
    Blending blending_;
    glm::dvec3 from_mean_;
    glm::dvec3 to_mean_;
    bool may_diverge_;
    double growth_limit_;
};

} // namespace fernlight
