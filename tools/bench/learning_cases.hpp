#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// How often, and how fast, random automata, generation systems and quad-tree grammars are recovered.
std::vector<Result> run_learning_cases(const Plan& plan);

} // namespace fernlight::bench
