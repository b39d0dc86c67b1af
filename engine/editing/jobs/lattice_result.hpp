#pragma once

#include "scene/scene.hpp"
#include "search/fitness.hpp"

namespace fernlight {

/// What a search came up with, and the lattice that it was tried on.
struct LatticeResult {
    search::Outcome outcome;
    lattice::Ground ground;
};

/// Makes a lattice layer play it. The layer keeps its size and its looks, and its frame unless the find needs
/// one.
void apply_result(Settings& settings, const LatticeResult& result);

/// A scene that plays it on a lattice of that size.
Scene scene_of_result(const LatticeResult& result, Size size);

} // namespace fernlight
