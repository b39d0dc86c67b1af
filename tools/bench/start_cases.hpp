#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Times a process from its start to its first picture, against one that only opens the device.
std::vector<Result> run_start_cases(const Plan& plan);

} // namespace fernlight::bench
