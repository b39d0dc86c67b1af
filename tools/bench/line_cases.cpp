#include "bench/line_cases.hpp"

#include "bench/whole_process.hpp"
#include "core/log.hpp"
#include "platform/process.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/lines/rgs_value.hpp"

#include <fmt/core.h>

#include <numbers>

namespace fernlight::bench {
namespace {

constexpr int koch_depth = 10;
constexpr std::uint64_t koch_segments = std::uint64_t{1} << (2U * koch_depth);

/// Returns a scene of Koch curves, one above another. With a `detail` of 0, no segments are merged.
PreparedScene koch_curves(int curves, double detail) {
    const Point peak(0.5, std::numbers::sqrt3 / 6);
    rgs::System system{
        {},
        {{{{0, 0}, {1 / 3.0, 0}}}, {{{1 / 3.0, 0}, peak}}, {{peak, {2 / 3.0, 0}}}, {{{2 / 3.0, 0}, {1, 0}}}},
        Automaton::universal(4)};
    for (int i = 0; i < curves; ++i) {
        system.initiator.push_back({{{0, 0.025 * i}, {1, 0.025 * i}}});
    }
    Layer layer{&rgs_kind()};
    store_rgs(layer.settings, system);
    layer.settings.set(keys::growth.depth, koch_depth);
    layer.settings.set(keys::line.detail, detail);
    return prepare({{}, {layer}});
}

std::optional<double> time_cfdg(const Plan& plan) {
    const std::optional<Path> program = find_program("cfdg");
    if (!program) {
        log::info("cfdg is not installed, so there is no comparison; install the package contextfree");
        return std::nullopt;
    }
    log::info("the same curve in cfdg");
    const ScratchFolder folder;
    write_file(folder / "koch.cfdg", fmt::format(R"(startshape koch({}) []
CF::MinimumSize = 0.000001
shape koch(natural n) {{
    if (n == 0) SQUARE [x 0.5 s 1 0.3]
    else {{
        koch(n -- 1) [s (1/3)]
        koch(n -- 1) [x (1/3) r 60 s (1/3)]
        koch(n -- 1) [x 0.5 y (sqrt(3)/6) r -60 s (1/3)]
        koch(n -- 1) [x (2/3) s (1/3)]
    }}
}}
)",
                                                 koch_depth));
    return median_of_runs(plan, [&] {
        return time_program({program->string(), "-q", "-w", std::to_string(plan.size.width), "-h",
                             std::to_string(plan.size.height), (folder / "koch.cfdg").string(),
                             (folder / "koch.png").string()})
            .first;
    });
}

} // namespace

std::vector<Result> run_line_cases(const Plan& plan) {
    std::vector<Result> results{
        time_whole_process(plan, "Koch, whole process", koch_curves(1, 1), koch_segments),
        time_whole_process(plan, "Koch, no segment merged", koch_curves(1, 0), koch_segments),
        time_whole_process(plan, "ten of them, no segment merged", koch_curves(10, 0), 10 * koch_segments)};
    if (const std::optional<double> seconds = plan.with_peers ? time_cfdg(plan) : std::nullopt) {
        for (Result& result : std::span(results).first(2)) {
            result.peer = "cfdg";
            result.peer_seconds = *seconds;
        }
    }
    return results;
}

} // namespace fernlight::bench
