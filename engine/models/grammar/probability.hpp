#pragma once

#include "models/grammar/grammar.hpp"

namespace fernlight::grammar {

/// Returns the probability that `depth` rewritings of the axiom give `string`, summed over all derivations,
/// as Iordan and Pănoiu define it. With `as_prefix`, any result that starts with `string` counts. Throws if
/// the work exceeds a limit of about a second or two.
double probability_of(const Grammar& grammar, const Pose& pose, int depth, const Tokens& string,
                      bool as_prefix);

} // namespace fernlight::grammar
