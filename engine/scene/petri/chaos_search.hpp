#pragma once

#include "core/parameter.hpp"
#include "core/random.hpp"

// Searches for nets with an interesting chaos game. A net is judged by the grid cells that a short game on
// the CPU reaches.
namespace fernlight {

/// Replaces the net, its marking and its vertices by random ones.
void randomize_petri_chaos(Settings& settings, Random& random);

/// Replaces the net by a mutant whose picture is different, and neither too sparse nor too dense. Throws if
/// it finds none.
void mutate_petri_chaos(Settings& settings, double time, Random& random);

} // namespace fernlight
