#pragma once

#include "search/figure/reduction.hpp"

namespace fernlight::search {

/// Liao and Shi's Algorithm 3: a word is accepted if its vector is in the trace. Ever longer words are passed
/// to the automaton learner, until its automaton explains every trace down to `depth`. Returns nothing if no
/// automaton does.
///
/// `letters` gives the link for each letter, or -1 for one half of a base that is kept.
std::optional<Automaton> language_of(std::span<const Trace> traces, std::span<const int> letters, int depth);

} // namespace fernlight::search
