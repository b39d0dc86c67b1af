#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Times a Koch curve against Context Free, and then ten such curves.
std::vector<Result> run_line_cases(const Plan& plan);

} // namespace fernlight::bench
