#pragma once

#include "core/parameter.hpp"
#include "models/grammar/grammar.hpp"

namespace fernlight {

/// Reads and checks the keys of a grammar. An error carries the line of the value at fault.
grammar::Grammar grammar_from_settings(const Settings& settings);

/// Makes the probabilities of a rule sum to 1 after some were set. `fixed_keys` names those, as in
/// `rules.L.LABL`. The rule's other successors share the rest, in their old proportions.
void balance_probabilities(Settings& settings, const std::vector<std::string>& fixed_keys);

} // namespace fernlight
