#pragma once

#include "core/random.hpp"
#include "models/petri/net.hpp"

#include <functional>

// New nets to explore. Nothing here promises a good picture: callers look, and try again.
namespace fernlight::petri {

/// `net` with a weight changed, an arc added, removed or moved, or two transitions swapped. It has the same
/// places and as many transitions.
Net mutant_of(Net net, Random& random);

/// How far from the origin the figure of a `random_folding_net` lies, at most.
inline constexpr Tokens folding_reach = 1'000'000;

/// A net for escape time that turns, stretches and folds the point in its places `x` and `y`, round after
/// round, until it lies too far out. Its first place starts with one token.
Net random_folding_net(Random& random);

/// A net for the chaos game, in which a token remembers the last transition and forbids some of the next.
MarkedNet random_forbidding_net(Random& random);

} // namespace fernlight::petri
