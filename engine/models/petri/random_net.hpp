#pragma once

#include "core/random.hpp"
#include "models/petri/net.hpp"

#include <functional>

// Random nets and mutations. Only a folding net is sure to give a good picture; for the others, the caller
// should check the picture and try again.
namespace fernlight::petri {

/// Returns `net` with one weight changed, one arc added, removed or moved, or two transitions swapped. The
/// result has the same places and the same number of transitions.
Net mutant_of(Net net, Random& random);

/// Returns an escape-time net that repeatedly rotates, scales and folds the point in its places `x` and `y`,
/// until the point is too far from the origin. The place `turn` must start with one token, and `rounds`
/// counts the repetitions.
Net random_folding_net(Random& random);

/// Returns a PN-chaos net in which a token records the last vertex, and forbids some choices of the next
/// vertex.
MarkedNet random_forbidding_net(Random& random);

} // namespace fernlight::petri
