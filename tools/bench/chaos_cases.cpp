#include "bench/chaos_cases.hpp"

#include "bench/flam3_peer.hpp"
#include "bench/plotting.hpp"
#include "bench/whole_process.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "formats/save.hpp"
#include "platform/process.hpp"
#include "render/offline_renderer.hpp"

namespace fernlight::bench {
namespace {

void add_flam3(const Plan& plan, const PreparedScene& scene, Result& result) {
    const std::optional<Path> program = find_program("flam3-render");
    if (!program) {
        log::info("flam3-render is not installed, so there is no ratio; it is in the package flam3-utils");
        return;
    }
    log::info("the same in flam3-render");
    const ScratchFolder folder;
    const Figure figure = dynamic_cast<const AttractorModel&>(*scene.models.front())
                              .figure_at(scene.scene.layers.front().settings, 0);
    write_file(folder / "scene.flam3",
               flame_of(figure, scene.view(0, 0, plan.size.aspect()), plan.size, result.points));
    result.peer = "flam3-render";
    result.peer_seconds = median_of_runs(
        plan, [&] { return time_flam3(*program, folder / "scene.flam3", folder / "picture.png"); });
}

/// Times resolving the renderer's last frame.
Result time_resolving(const Plan& plan, OfflineRenderer& offline) {
    offline.picture8();
    const auto timed = [&] {
        const Stopwatch watch;
        offline.picture8();
        return watch.seconds();
    };
    return {"smooth, tone map, glow, read back", median_of_runs(plan, timed)};
}

} // namespace

std::vector<Result> run_chaos_cases(const Plan& plan) {
    const PreparedScene fern = bundled("fern");
    // The smaller run is first, so that the driver's caches are warm for the main run, as in everyday use.
    Result tenth = time_whole_process(plan, "a tenth of the points", fern, (plan.points + 9) / 10);
    std::vector<Result> results{time_whole_process(plan, "fern, whole process", fern, plan.points),
                                std::move(tenth)};
    if (plan.with_peers) {
        add_flam3(plan, fern, results.front());
    }
    const gpu::Device device(plan.device);
    gpu::KernelLibrary kernels(device, shader_sources());
    OfflineRenderer offline(kernels);
    results.push_back(time_plotting(plan, offline, "plotting: fern", fern));
    results.push_back(time_plotting(plan, offline, "plotting: fern at 10,000x", bundled("fern-deep")));
    results.push_back(time_plotting(plan, offline, "plotting: 13 maps", bundled("snowflake")));
    results.push_back(time_plotting(plan, offline, "plotting: 3D", bundled("tetrahedron")));
    results.push_back(time_resolving(plan, offline));
    return results;
}

} // namespace fernlight::bench
