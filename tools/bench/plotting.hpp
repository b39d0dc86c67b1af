#pragma once

#include "bench/measure.hpp"
#include "render/offline_renderer.hpp"

namespace fernlight::bench {

PreparedScene bundled(std::string_view name);

/// The chaos game alone, with its kernel compiled, on a quarter of the plan's points.
Result time_plotting(const Plan& plan, OfflineRenderer& offline, std::string name,
                     const PreparedScene& scene);

} // namespace fernlight::bench
