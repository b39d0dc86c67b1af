#include "bench/chaos_cases.hpp"
#include "bench/flame_cases.hpp"
#include "bench/lattice_cases.hpp"
#include "bench/learning_cases.hpp"
#include "bench/line_cases.hpp"
#include "bench/petri_cases.hpp"
#include "bench/stage_cases.hpp"
#include "bench/start_cases.hpp"
#include "core/text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/json.hpp"
#include "platform/threads.hpp"

#include <algorithm>

namespace fernlight::cli {
namespace {

Value tree_of(const bench::Result& result) {
    Value tree = Value::Table{{"name", result.name}, {"seconds", result.seconds}};
    if (result.points > 0) {
        tree.set("points", result.points);
        tree.set("points_per_second", static_cast<double>(result.points) / result.seconds);
    }
    if (result.points_in_view) {
        tree.set("points_in_view", *result.points_in_view);
    }
    if (result.trials > 0) {
        tree.set("trials", result.trials);
        tree.set("successes", result.successes);
    }
    if (result.peak_memory > 0) {
        tree.set("peak_memory_bytes", result.peak_memory);
    }
    if (result.first_seconds > 0) {
        tree.set("first_seconds", result.first_seconds);
    }
    for (const auto& [key, figure] : result.figures) {
        tree.set(key, figure);
    }
    if (!result.peer.empty()) {
        tree.set("peer", Value::Table{{"name", result.peer}, {"seconds", result.peer_seconds}});
        tree.set("speedup", result.peer_seconds / result.seconds);
    }
    return tree;
}

std::string row_of(const bench::Result& result) {
    const auto points = static_cast<double>(result.points);
    std::string note = result.note;
    if (result.points_in_view) {
        note = fmt::format("{:.1f}% in view", 100 * static_cast<double>(*result.points_in_view) / points);
    } else if (result.peak_memory > 0) {
        note = fmt::format("{} MiB", result.peak_memory / mebibyte);
    } else if (result.first_seconds > 0) {
        note = fmt::format("{:.2f} s with compiling", result.first_seconds);
    } else if (result.trials > 0) {
        note = fmt::format("{} of {} recovered", result.successes, result.trials);
    }
    if (!result.peer.empty()) {
        note += fmt::format("{}{:.2f}x {} ({:.2f} s)", note.empty() ? "" : "; ",
                            result.peer_seconds / result.seconds, result.peer, result.peer_seconds);
    }
    return fmt::format("{:<34} {:>8} {:>8.3f} {:>9}  {}\n", result.name,
                       points > 0 ? short_count(points) : "", result.seconds,
                       points > 0 ? short_count(points / result.seconds) : "", note);
}

} // namespace

void bench(const BenchArguments& arguments) {
    const bench::Plan plan{parse_size(arguments.size),
                           parse_samples(arguments.samples),
                           arguments.runs,
                           !arguments.no_peers,
                           device_options(arguments.device),
                           arguments.cue_changes,
                           arguments.soak_minutes,
                           arguments.flames};
    const std::vector<gpu::DeviceInfo> devices = gpu::list_devices();
    const gpu::DeviceInfo& device = devices[gpu::choose_device(devices, arguments.device)];
    const std::string only = arguments.flames.empty() ? arguments.only : "flames";
    std::vector<bench::Result> results;
    for (const auto& [name, run] : {std::pair("ifs", &bench::run_chaos_cases),
                                    {"petri", &bench::run_petri_cases},
                                    {"lattice", &bench::run_lattice_cases},
                                    {"stage", &bench::run_stage_cases},
                                    {"lines", &bench::run_line_cases},
                                    {"learn", &bench::run_learning_cases},
                                    {"start", &bench::run_start_cases},
                                    {"flames", &bench::run_flame_cases},
                                    {"soak", &bench::run_soak_case}}) {
        const bool is_optional =
            run == &bench::run_start_cases || run == &bench::run_flame_cases || run == &bench::run_soak_case;
        if (only == name || (only.empty() && !is_optional)) {
            std::ranges::move(run(plan), std::back_inserter(results));
        }
    }

    if (arguments.json) {
        Value::List cases(results.size());
        std::ranges::transform(results, cases.begin(), tree_of);
        print(json_from_tree(Value::Table{{"device", device.name},
                                          {"driver", device.driver},
                                          {"cores", usable_cores()},
                                          {"size", Value::List{plan.size.width, plan.size.height}},
                                          {"runs", plan.runs},
                                          {"cases", cases}}));
        return;
    }
    std::string text = fmt::format("{}, {}; {} cores; {}x{}\n\n{:<34} {:>8} {:>8} {:>9}\n", device.name,
                                   device.driver, usable_cores(), plan.size.width, plan.size.height, "case",
                                   "points", "seconds", "points/s");
    for (const bench::Result& result : results) {
        text += row_of(result);
    }
    print(text);
}

} // namespace fernlight::cli
