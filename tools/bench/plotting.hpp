#pragma once

#include "bench/measure.hpp"
#include "render/offline_renderer.hpp"

namespace fernlight::bench {

PreparedScene bundled(std::string_view name);

/// Times only the plotting, for a quarter of the plan's points. The kernel is compiled beforehand.
Result time_plotting(const Plan& plan, OfflineRenderer& offline, std::string name,
                     const PreparedScene& scene);

} // namespace fernlight::bench
