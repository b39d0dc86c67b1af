#pragma once

#include "core/random.hpp"
#include "models/petri/net.hpp"

#include <functional>

// New nets to explore. Only a folding net is sure to give a good picture: for others, look and try again.
namespace fernlight::petri {

/// `net` with a weight changed, an arc added, removed or moved, or two transitions swapped. It has the same
/// places and as many transitions.
Net mutant_of(Net net, Random& random);

/// A net for escape time that turns, stretches and folds the point in its places `x` and `y`, round after
/// round, until it lies too far out. Its place `turn` starts with one token, and `rounds` counts the rounds.
Net random_folding_net(Random& random);

/// A net for the chaos game, in which a token remembers the last transition and forbids some of the next.
MarkedNet random_forbidding_net(Random& random);

} // namespace fernlight::petri
