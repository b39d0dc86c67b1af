#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// How long a process takes to its first picture, beside one that only opens the device.
std::vector<Result> run_start_cases(const Plan& plan);

} // namespace fernlight::bench
