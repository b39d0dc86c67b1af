#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Stepping a lattice and judging populations, beside a plain loop; and the paper's whole search.
std::vector<Result> run_lattice_cases(const Plan& plan);

} // namespace fernlight::bench
