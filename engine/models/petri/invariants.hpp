#pragma once

#include "models/petri/rules.hpp"

// Place invariants by Farkas's elimination, as Martínez and Silva give it.
namespace fernlight::petri {

inline constexpr std::size_t max_invariant_candidates = 2000;

/// A non-negative weight for each place, such that no firing changes the weighted sum of tokens.
using Invariant = std::vector<std::int64_t>;

/// Returns the invariants of minimal support; every other invariant is a combination of them. Returns nothing
/// if the elimination exceeds `max_invariant_candidates`, or if a weight would exceed 2³¹ − 1.
std::optional<std::vector<Invariant>> place_invariants(const Rules& rules, std::size_t places);

} // namespace fernlight::petri
