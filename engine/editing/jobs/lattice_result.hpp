#pragma once

#include "scene/scene.hpp"
#include "search/fitness.hpp"

namespace fernlight {

/// The outcome of a search, and the lattice that it was evaluated on.
struct LatticeResult {
    search::Outcome outcome;
    lattice::Domain domain;
};

/// Sets up a lattice layer to play `result`. The layer keeps its size and its appearance, and its frame
/// unless the result needs a round one.
void apply_result(Settings& settings, const LatticeResult& result);

/// Returns a scene that plays `result` on a lattice of that size.
Scene scene_of_result(const LatticeResult& result, Size size);

} // namespace fernlight
