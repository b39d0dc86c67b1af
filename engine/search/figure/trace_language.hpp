#pragma once

#include "search/figure/reduction.hpp"

namespace fernlight::search {

/// Liao and Shi's Algorithm 3: a word is accepted if its vector is in the trace. Ever longer words go to the
/// learner, until its automaton accounts for every trace down to `depth`; absent if none does.
///
/// `letters` gives the link that each letter stands for, or -1 for a half of a base that is kept.
std::optional<Automaton> language_of(std::span<const Trace> traces, std::span<const int> letters, int depth);

} // namespace fernlight::search
