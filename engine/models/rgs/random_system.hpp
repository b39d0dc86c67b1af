#pragma once

#include "core/random.hpp"
#include "models/rgs/system.hpp"

namespace fernlight::rgs {

/// Returns a random curve or tree whose vectors all shrink and whose dimension is between 1.25 and 1.9.
System random_system(Random& random);

/// Returns the generator with its joints moved a little. If the generator covers its base, joints on the base
/// stay on it.
std::vector<Vector> mutated(const std::vector<Vector>& generator, Random& random);

} // namespace fernlight::rgs
