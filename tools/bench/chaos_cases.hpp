#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// The fern as a whole process beside flam3, then the parts of the chaos game one by one.
std::vector<Result> run_chaos_cases(const Plan& plan);

} // namespace fernlight::bench
