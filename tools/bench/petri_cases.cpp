#include "bench/petri_cases.hpp"

#include "bench/plotting.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "formats/toml.hpp"
#include "platform/interrupt.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"
#include "scene/scene_tree.hpp"

#include <utility>

namespace fernlight::bench {
namespace {

/// Its points take some 3,000 firings each.
constexpr std::string_view gasket_scene = R"([[layer]]
kind = "petri-escape"
net = """
grow + x -> grow + 2 u
grow + y -> grow + 2 v
grow -> test
test + 512 u + !512 v -> back
test + 512 v + !512 u -> back
test + !512 u + !512 v -> back
back + u -> back + x
back + v -> back + y
back -> grow
"""
count = "bursts"
limit = 64
view = { center = [256, 256], height = 512 }
)";

/// One firing at a time, always of the first enabled transition. It is spared the checks on indices that the
/// rest of the program is built with.
std::uint32_t bursts_until_deadlock(const petri::Rules& rules, petri::Tokens* marking, std::uint32_t limit) {
    const petri::Rule* const end = std::to_address(rules.end());
    const petri::Rule* last = nullptr;
    for (std::uint32_t bursts = 0;;) {
        const petri::Rule* rule = rules.data();
        for (auto guard = rule->guards.begin(); guard != rule->guards.end();) {
            if ((marking[guard->place] < guard->bound) == guard->below) {
                ++guard;
            } else if (++rule == end) {
                return bursts;
            } else {
                guard = rule->guards.begin();
            }
        }
        bursts += std::exchange(last, rule) != rule ? 1 : 0;
        if (bursts == limit) {
            return limit;
        }
        for (const petri::Effect& effect : rule->effects) {
            marking[effect.place] += effect.change;
        }
    }
}

/// It would take long, so it is timed on every fifth row and scaled up; an odd step meets every pattern
/// of bits alike. Fails unless its counts are the shader's.
double time_plain_loop(const PreparedScene& scene, Size size, const std::vector<std::uint32_t>& counts) {
    log::info("the same in a plain loop");
    const auto& model = dynamic_cast<const EscapeModel&>(*scene.models.front());
    const petri::Rules rules = petri::rules_of(model.net());
    const View view = scene.view(0, 0, 1);
    const auto limit =
        static_cast<std::uint32_t>(scene.scene.layers.front().settings.integer(keys::limit.limit));

    const Stopwatch watch;
    int rows = 0;
    for (int row = 0; row < size.height; row += 5, ++rows) {
        stop_if_interrupted();
        for (int column = 0; column < size.width; ++column) {
            const glm::dvec2 world = view.world_from_pixel(glm::dvec2(column, row) + 0.5, size);
            petri::Marking marking = petri::start_marking(
                model.program()->start, {petri::tokens_at(world.x), petri::tokens_at(world.y)}, {});
            if (bursts_until_deadlock(rules, marking.data(), limit) != counts[row * size.width + column]) {
                fail("the shader's count at ({}, {}) is not the plain loop's", column, row);
            }
        }
    }
    return watch.seconds() * size.height / rows;
}

Result time_escape(const Plan& plan, OfflineRenderer& offline) {
    const int side = std::min(plan.size.height, 1024);
    Result result{.name = fmt::format("escape time: gasket, {0}x{0}", side),
                  .points = Size{side, side}.area()};
    log::info(result.name);
    const PreparedScene scene = prepare(scene_from_tree(tree_from_toml(gasket_scene)));
    std::vector<std::uint32_t> counts;
    const auto timed = [&] {
        const Stopwatch watch;
        offline.render_frame(scene, {{side, side}, 0, Purpose::data}, 1);
        counts = std::get<std::vector<std::uint32_t>>(offline.raw_data().items);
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
    OfflineRenderer offline(kernels);
    std::vector<Result> results{time_escape(plan, offline)};
    const double ifs_seconds = time_plotting(plan, offline, "plotting: fern again", bundled("fern")).seconds;
    for (const auto& [name, scene] : {std::pair("Petri chaos: 3 states", "paper-triangle"),
                                      {"Petri chaos: 5 states", "rosette"},
                                      {"Petri chaos: 45 states", "firewheel"},
                                      {"Petri chaos: unbounded", "paper-quadrangle"}}) {
        Result& result = results.emplace_back(time_plotting(plan, offline, name, bundled(scene)));
        result.peer = "the IFS fern";
        result.peer_seconds = ifs_seconds;
    }
    return results;
}

} // namespace fernlight::bench
