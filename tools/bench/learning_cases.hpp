#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Measures how often and how fast learning recovers random automata, generation systems and quad-tree
/// grammars.
std::vector<Result> run_learning_cases(const Plan& plan);

} // namespace fernlight::bench
