#pragma once

#include "models/ifs/matching.hpp"

#include <cstdint>

namespace fernlight {

enum class Blending : std::uint8_t {
    polar,  ///< Rotation and stretch apart, so that a turning map keeps its size.
    linear, ///< Coefficient by coefficient, as in the paper.
};

/// The matrix that lies `amount` of the way from `a` to `b`, by the shorter turn. It never stretches more
/// than both do. Where only one mirrors, no turn joins them, and the blend is linear.
glm::dmat3 blend_polar(const glm::dmat3& a, const glm::dmat3& b, int dimension, double amount);

/// The systems between two matched ones. Each of them contracts, as the ends do.
class Blend {
public:
    Blend(MatchedPair ends, Blending blending);

    const MatchedPair& ends() const { return ends_; }

    /// Exactly the ends at 0 and 1.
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
