#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Times a whole process that renders the fern, and flam3 on the same figure. Then times each part of the
/// chaos game by itself.
std::vector<Result> run_chaos_cases(const Plan& plan);

} // namespace fernlight::bench
