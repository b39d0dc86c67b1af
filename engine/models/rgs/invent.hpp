#pragma once

#include "core/random.hpp"
#include "models/rgs/system.hpp"

namespace fernlight::rgs {

/// A curve or a tree, which shrinks and does not fill the plane.
System random_system(Random& random);

/// With its joints moved a little. Those on the base stay on it.
std::vector<Vector> mutated(const std::vector<Vector>& generator, Random& random);

} // namespace fernlight::rgs
