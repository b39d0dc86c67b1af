#pragma once

#include "models/petri/net.hpp"

// The text form of a net, with one transition on each line: `name: a + 2 b + !3 c -> a + d`. docs/petri.md
// gives the grammar.
namespace fernlight::petri {

/// Weights may be formulas in `variables`. Throws on a mistake; the error's line number counts from the start
/// of `text`.
Net parse_net(std::string_view text, const std::vector<std::string>& variables = {});

/// Returns text that parses to the same net.
std::string text_of(const Net& net);

/// Returns the line of one transition.
std::string text_of_transition(const Net& net, int transition);

/// Returns a name as it is written in a net's text: in quotes, unless it is a plain word.
std::string quoted_if_needed(std::string_view name);

} // namespace fernlight::petri
