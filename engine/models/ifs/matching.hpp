#pragma once

#include "models/ifs/ifs.hpp"

#include <cstdint>

// Which map turns into which. Families and dummy maps are from Darmanto, Suwardi and Munir,
// "Metamorphic Animation of Plant-like Fractal Images Based on a Family of Transitional IFS Code Sets
// Approach".
namespace fernlight {

enum class Matching : std::uint8_t {
    optimal, ///< The pairing that moves the attractor least.
    family,  ///< Both systems in family order.
    index,   ///< As written.
};

/// The paper's order: by falling probability, with near-ties by the sign of a, then of b, positive first.
/// The result does not depend on the order given.
Ifs in_family_order(Ifs system);

/// Two systems of equal length, whose maps are paired by index.
struct MatchedPair {
    Ifs from;
    Ifs to;
};

/// Pairs the maps of two systems of one dimension. The shorter gets dummy maps: each has probability 0, and
/// does to its attractor what its partner does to the other, so that a new part grows in place.
MatchedPair match_maps(const Ifs& from, const Ifs& to, Matching matching);

/// Whether one map mirrors and the other does not. A map that flattens agrees with both kinds.
bool differ_in_handedness(const glm::dmat3& a, const glm::dmat3& b, int dimension);

} // namespace fernlight
