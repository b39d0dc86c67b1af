#pragma once

#include "models/petri/net.hpp"

// A net as text, a transition to a line: `name: a + 2 b + !3 c -> a + d`. docs/petri.md has the grammar.
namespace fernlight::petri {

/// An error's line is that within `text`. Weights may be formulas in `variables`.
Net parse_net(std::string_view text, const std::vector<std::string>& variables = {});

/// Text that parses to the same net.
std::string text_of(const Net& net);

/// One transition's line.
std::string text_of_transition(const Net& net, int transition);

/// A name as the text spells it: in quotes, unless it is a plain word.
std::string spelled(std::string_view name);

} // namespace fernlight::petri
