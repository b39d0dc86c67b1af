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

/// Each point of this scene takes about 3,000 firings.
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

/// Fires one transition at a time, always the first that is enabled. Pointers avoid the bounds checks that
/// the rest of the program is built with.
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

/// The whole picture would take too long, so this times every fifth row and scales the result. An odd step
/// samples all bit patterns equally. Throws if a count differs from the shader's.
double time_plain_loop(const PreparedScene& scene, Size size, const std::vector<std::uint32_t>& counts) {
    log::info("the same picture in a plain loop");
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
                fail("the shader's count at ({}, {}) differs from the plain loop's", column, row);
            }
        }
    }
    return watch.seconds() * size.height / rows;
}

Result time_escape(const Plan& plan, OfflineRenderer& renderer) {
    const int side = std::min(plan.size.height, 1024);
    Result result{.name = fmt::format("escape time: gasket, {0}x{0}", side),
                  .points = Size{side, side}.area()};
    log::info(result.name);
    const PreparedScene scene = prepare(scene_from_tree(tree_from_toml(gasket_scene)));
    std::vector<std::uint32_t> counts;
    const auto timed = [&] {
        const Stopwatch watch;
        renderer.render_frame(scene, {{side, side}, 0, Purpose::data}, 1);
        counts = std::get<std::vector<std::uint32_t>>(renderer.raw_data().items);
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
    OfflineRenderer renderer(kernels);
    std::vector<Result> results{time_escape(plan, renderer)};
    const double ifs_seconds = time_plotting(plan, renderer, "plotting: fern again", bundled("fern")).seconds;
    for (const auto& [name, scene] : {std::pair("Petri chaos: 3 states", "paper-triangle"),
                                      {"Petri chaos: 5 states", "rosette"},
                                      {"Petri chaos: 45 states", "firewheel"},
                                      {"Petri chaos: unbounded", "paper-quadrangle"}}) {
        Result& result = results.emplace_back(time_plotting(plan, renderer, name, bundled(scene)));
        result.peer = "the IFS fern";
        result.peer_seconds = ifs_seconds;
    }
    return results;
}

} // namespace fernlight::bench
