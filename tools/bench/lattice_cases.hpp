#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Times stepping a lattice and scoring populations against a plain CPU loop, and times the paper's search.
std::vector<Result> run_lattice_cases(const Plan& plan);

} // namespace fernlight::bench
