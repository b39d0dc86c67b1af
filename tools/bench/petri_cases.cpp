#include "bench/petri_cases.hpp"

#include "bench/plotting.hpp"
#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "core/system.hpp"
#include "formats/load.hpp"
#include "scene/petri/escape_layer.hpp"

namespace fernlight::bench {
namespace {

/// One firing at a time, always of the first enabled transition.
std::uint32_t fire_until_deadlock(const petri::Rules& rules, petri::Marking& marking) {
    for (std::uint32_t firings = 0;; ++firings) {
        const auto enabled = [&](const petri::Rule& rule) {
            return std::ranges::all_of(rule.guards,
                                       [&](const petri::Guard& guard) { return guard.holds(marking); });
        };
        const auto rule = std::ranges::find_if(rules, enabled);
        if (rule == rules.end()) {
            return firings;
        }
        for (const petri::Effect& effect : rule->effects) {
            marking[effect.place] += effect.change;
        }
    }
}

/// Fails unless the loop's counts are the shader's.
double time_plain_loop(const PreparedScene& scene, Size size, const std::vector<std::uint32_t>& counts) {
    log::info("the same in a plain loop");
    const auto& model = dynamic_cast<const EscapeModel&>(*scene.models.front());
    const petri::Rules rules = petri::rules_of(model.net());
    const View view = scene.view(0, 0, 1);

    const Stopwatch watch;
    for (int row = 0; row < size.height; ++row) {
        stop_if_interrupted();
        for (int column = 0; column < size.width; ++column) {
            const glm::dvec2 world = view.world_from_pixel(glm::dvec2(column, row) + 0.5, size);
            petri::Marking marking = petri::start_marking(
                model.program()->start, {petri::tokens_at(world.x), petri::tokens_at(world.y)}, {});
            if (fire_until_deadlock(rules, marking) != counts[row * size.width + column]) {
                fail("the shader's count at ({}, {}) is not the plain loop's", column, row);
            }
        }
    }
    return watch.seconds();
}

Result time_escape(const Plan& plan, Studio& studio) {
    const int side = std::min(plan.size.height, 1024);
    Result result{.name = fmt::format("escape time: gasket, {0}x{0}", side),
                  .points = Size{side, side}.area()};
    log::info(result.name);
    const PreparedScene scene = load_entry(open_bundled("paper-escape"), 0,
                                           {"layer.1.count=firings", "layer.1.limit=1000000",
                                            "layer.1.view={center=[256,256],height=512}"})
                                    .prepared;
    std::vector<std::uint32_t> counts;
    const auto timed = [&] {
        const Stopwatch watch;
        studio.expose(scene, {{side, side}, 0, Purpose::data}, 1);
        counts = std::get<std::vector<std::uint32_t>>(studio.raw_data().items);
        return watch.seconds();
    };
    result.first_seconds = timed();
    result.seconds = median_of_runs(plan, timed);
    if (plan.with_peers) {
        result.peer = "a plain loop";
        result.peer_seconds = time_plain_loop(scene, {side, side}, counts);
    }
    return result;
}

} // namespace

std::vector<Result> run_petri_cases(const Plan& plan) {
    const gpu::Device device(plan.device);
    gpu::KernelLibrary kernels(device, shader_sources());
    Studio studio(kernels);
    std::vector<Result> results{time_escape(plan, studio)};
    const double ifs_seconds = time_plotting(plan, studio, "plotting: fern again", bundled("fern")).seconds;
    for (const auto& [name, scene] :
         {std::pair("Petri chaos: triangle", "paper-triangle"), {"Petri chaos: 20 transitions", "rosette"}}) {
        Result& result = results.emplace_back(time_plotting(plan, studio, name, bundled(scene)));
        result.peer = "the IFS fern";
        result.peer_seconds = ifs_seconds;
    }
    return results;
}

} // namespace fernlight::bench
