#pragma once

#include "core/parameter.hpp"
#include "core/random.hpp"

// Looks for nets whose chaos game is worth seeing, by the cells that a short game on the host reaches.
namespace fernlight {

/// Replaces the net, its marking and its vertices by new ones.
void invent_petri_chaos(Settings& settings, Random& random);

/// Replaces the net by a mutant whose picture is different, and neither dust nor a blot. Fails if it finds
/// none.
void mutate_petri_chaos(Settings& settings, double time, Random& random);

} // namespace fernlight
