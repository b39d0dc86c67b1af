#include "bench/plotting.hpp"

#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "formats/load.hpp"
#include "platform/interrupt.hpp"

#include <numeric>

namespace fernlight::bench {

PreparedScene bundled(std::string_view name) { return load_entry(open_bundled(name), 0).prepared; }

Result time_plotting(const Plan& plan, Studio& studio, std::string name, const PreparedScene& scene) {
    log::info(name);
    const Shot shot{plan.size, 0, Purpose::file};
    Result result{.name = std::move(name), .points = (plan.points + 3) / 4};
    studio.expose(scene, shot, 1); // Compiles its kernel.
    studio.finish();
    result.seconds = median_of_runs(plan, [&] {
        const Stopwatch watch;
        studio.expose(scene, shot, result.points, [](double /*share*/) { stop_if_interrupted(); });
        studio.finish();
        return watch.seconds();
    });
    const auto hits = std::get<std::vector<std::uint32_t>>(studio.raw_data().items);
    result.points_in_view = std::accumulate(hits.begin(), hits.end(), std::uint64_t{0});
    return result;
}

} // namespace fernlight::bench
