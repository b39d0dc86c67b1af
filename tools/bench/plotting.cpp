#include "bench/plotting.hpp"

#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "formats/load.hpp"
#include "platform/interrupt.hpp"

#include <numeric>

namespace fernlight::bench {

PreparedScene bundled(std::string_view name) { return load_entry(open_bundled(name), 0).prepared; }

Result time_plotting(const Plan& plan, OfflineRenderer& offline, std::string name,
                     const PreparedScene& scene) {
    log::info(name);
    const FrameRequest frame_request{plan.size, 0, Purpose::file};
    Result result{.name = std::move(name), .points = (plan.points + 3) / 4};
    offline.render_frame(scene, frame_request, 1); // Compiles the scene's kernel.
    offline.finish();
    result.seconds = median_of_runs(plan, [&] {
        const Stopwatch watch;
        offline.render_frame(scene, frame_request, result.points,
                             [](double /*share*/) { stop_if_interrupted(); });
        offline.finish();
        return watch.seconds();
    });
    const auto hits = std::get<std::vector<std::uint32_t>>(offline.raw_data().items);
    result.points_in_view = std::accumulate(hits.begin(), hits.end(), std::uint64_t{0});
    return result;
}

} // namespace fernlight::bench
