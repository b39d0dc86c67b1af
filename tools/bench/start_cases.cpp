#include "bench/start_cases.hpp"

#include "bench/whole_process.hpp"
#include "platform/process.hpp"
#include "platform/standard_folders.hpp"

#include <fmt/core.h>

namespace fernlight::bench {

std::vector<Result> run_start_cases(const Plan& plan) {
    constexpr int min_runs = 11; // The runs are short, so their times are noisy.
    Plan repeated = plan;
    repeated.runs = std::max(plan.runs, min_runs);
    const ScratchFolder folder;
    const auto seconds_for = [&](std::vector<std::string> words) {
        words.insert(words.begin(), {"env", cache_folder_variable(folder / "cache"), own_program().string()});
        if (plan.device.index) {
            words.push_back(fmt::format("--device={}", *plan.device.index));
        }
        return time_program(words).first;
    };
    std::vector<Result> results;
    for (const char* scene : {"fern", "demo", "dahlia", "enamel", "mandala", "koch"}) {
        const std::vector<std::string> render{"render", scene,     "-o",        folder / "picture.png",
                                              "--size", "320x180", "--samples", "1M"};
        std::filesystem::remove_all(folder / "cache");
        const double cold = seconds_for(render);
        results.push_back(
            {.name = fmt::format("first picture: {}", scene),
             .seconds = median_of_runs(repeated, [&] { return seconds_for(render); }),
             .peer = "a bare device",
             .peer_seconds = median_of_runs(repeated, [&] { return seconds_for({"doctor", "--quick"}); }),
             .first_seconds = cold});
    }
    return results;
}

} // namespace fernlight::bench
