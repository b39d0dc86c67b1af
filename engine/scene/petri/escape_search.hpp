#pragma once

#include "core/parameter.hpp"
#include "core/random.hpp"

// Looks for nets whose escape time is worth seeing, by playing a coarse grid of points on the host.
namespace fernlight {

/// Replaces the net, and all that refers to it, by a new one.
void invent_escape(Settings& settings, Random& random);

/// Replaces the net by a mutant whose picture is different and not flat. Fails if it finds none.
void mutate_escape(Settings& settings, double time, Random& random);

} // namespace fernlight
