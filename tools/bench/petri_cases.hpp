#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Times escape time against a plain loop on one core, and the Petri chaos game against that of an IFS.
std::vector<Result> run_petri_cases(const Plan& plan);

} // namespace fernlight::bench
