#pragma once

#include "models/ifs/ifs.hpp"

#include <cstdint>

// Decides which map of one system morphs into which map of another. Families and dummy maps are from
// Darmanto, Suwardi and Munir, "Metamorphic Animation of Plant-like Fractal Images Based on a Family of
// Transitional IFS Code Sets Approach".
namespace fernlight {

enum class Matching : std::uint8_t {
    optimal, ///< The pairing that moves the attractor least.
    family,  ///< Pairs the maps with both systems in family order.
    index,   ///< Pairs the maps in the order in which they are written.
};

/// Sorts the maps into the paper's order: by falling probability, and nearly equal probabilities by the sign
/// of a and then of b, positive first. The result does not depend on the order given.
Ifs in_family_order(Ifs system);

/// Two systems of equal length, whose maps are paired by index.
struct MatchedPair {
    Ifs from;
    Ifs to;
};

/// Pairs the maps of two systems of the same dimension. The shorter system is padded with dummy maps. Each
/// dummy has probability 0, and acts on its attractor as its partner acts on the other attractor, so that a
/// new part grows in place.
MatchedPair match_maps(const Ifs& from, const Ifs& to, Matching matching);

/// Whether one map mirrors and the other does not. A singular map agrees with both kinds.
bool differ_in_handedness(const glm::dmat3& a, const glm::dmat3& b, int dimension);

} // namespace fernlight
