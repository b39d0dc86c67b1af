#pragma once

#include "core/random.hpp"
#include "models/ifs/ifs.hpp"

// Random systems and mutations. Every result has an attractor.
namespace fernlight {

/// Returns a random spiral, frond, rosette or set of unrelated maps. Of several candidates, it picks one that
/// is neither dust nor a solid area.
Ifs random_system(int dimension, Random& random);

/// Returns a slightly changed copy of `system`, with the same colours.
Ifs mutated(const Ifs& system, Random& random);

/// Returns `system` with probabilities that make the attractor's density as even as possible.
Ifs with_even_density(Ifs system);

} // namespace fernlight
