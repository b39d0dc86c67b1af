#pragma once

#include "core/random.hpp"
#include "models/ifs/ifs.hpp"

// New systems to explore. Every result has an attractor.
namespace fernlight {

/// A spiral, a frond, a rosette or a free tangle, chosen for being neither dust nor a blot.
Ifs random_system(int dimension, Random& random);

/// A close relative of `system`, with the same colours.
Ifs mutated(const Ifs& system, Random& random);

/// `system`, with probabilities that light its attractor as evenly as they can.
Ifs with_even_density(Ifs system);

} // namespace fernlight
