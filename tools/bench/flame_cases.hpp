#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Renders each flame of the plan's files, or else each bundled flame, with Fernlight and with
/// `flam3-render`. Times both as whole processes, and compares their pictures. The last result is the
/// geometric mean of the times.
std::vector<Result> run_flame_cases(const Plan& plan);

} // namespace fernlight::bench
