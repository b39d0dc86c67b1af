#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// The demo show at 640x360 and 30 frames a second, with one cue launched after another.
std::vector<Result> run_stage_cases(const Plan& plan);

/// Runs the same show on autopilot for a long time under OSC traffic, and measures its memory.
std::vector<Result> run_soak_case(const Plan& plan);

} // namespace fernlight::bench
