#pragma once

#include "core/parameter.hpp"
#include "core/random.hpp"

// Searches for nets with an interesting escape-time picture. A net is judged on a coarse grid of points, on
// the CPU.
namespace fernlight {

/// Replaces the net by a random one, and resets the keys that refer to it.
void randomize_escape(Settings& settings, Random& random);

/// Replaces the net by a mutant whose picture is different and not flat. Throws if it finds none.
void mutate_escape(Settings& settings, double time, Random& random);

} // namespace fernlight
