#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// A Koch curve beside Context Free's, and ten times its segments.
std::vector<Result> run_line_cases(const Plan& plan);

} // namespace fernlight::bench
