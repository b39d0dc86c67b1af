#pragma once

#include "bench/measure.hpp"

namespace fernlight::bench {

/// Each flame of the plan's files, or else each bundled one, as a whole process beside `flam3-render`: how
/// long both take, and how alike their pictures are. The last result is the geometric mean of the times.
std::vector<Result> run_flame_cases(const Plan& plan);

} // namespace fernlight::bench
