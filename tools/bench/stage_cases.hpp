#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// The demo show at 640x360 and 30 frames a second, with one cue launched after another.
std::vector<Result> run_stage_cases(const Plan& plan);

/// The same show by its autopilot, for a long time and under OSC traffic, with an eye on its memory.
std::vector<Result> run_soak_case(const Plan& plan);

} // namespace fernlight::bench
