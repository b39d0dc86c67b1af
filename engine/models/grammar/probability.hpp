#pragma once

#include "models/grammar/grammar.hpp"

namespace fernlight::grammar {

/// The probability that `depth` rewritings of the axiom give `string`, summed over all its derivations; or
/// give a string that starts with it. Fails if that takes more than a second or two to find.
double probability_of(const Grammar& grammar, const Pose& pose, int depth, const Tokens& string,
                      bool as_prefix);

} // namespace fernlight::grammar
