#pragma once

#include "models/petri/rules.hpp"

// Place invariants by Farkas's elimination, as Martínez and Silva give it.
namespace fernlight::petri {

inline constexpr std::size_t max_invariant_candidates = 2000;

/// A weight for each place, none negative, such that no firing changes the weighted sum of tokens.
using Invariant = std::vector<std::int64_t>;

/// Those of minimal support, of which every other is a combination. Absent if there are too many
/// candidates on the way, or if a weight would pass 2³¹.
std::optional<std::vector<Invariant>> place_invariants(const Rules& rules, std::size_t places);

} // namespace fernlight::petri
