#include "bench/whole_process.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "formats/save.hpp"
#include "platform/process.hpp"

namespace fernlight::bench {

std::pair<double, std::size_t> time_program(const std::vector<std::string>& command) {
    const Stopwatch watch;
    const ProcessResult ended = Process(command).wait();
    if (ended.status != 0) {
        fail("{} failed: {}", command.front(), trim(ended.errors));
    }
    return {watch.seconds(), ended.peak_memory};
}

Result time_whole_process(const Plan& plan, std::string name, const PreparedScene& scene,
                          std::uint64_t points) {
    const ScratchFolder folder;
    save_scene(scene, 0, folder / "scene.toml");
    return time_rendering(plan, std::move(name), folder / "scene.toml", folder / "picture.png", points);
}

Result time_rendering(const Plan& plan, std::string name, const Path& file, const Path& picture,
                      std::uint64_t points) {
    log::info(name);
    std::vector<std::string> command{own_program().string(),
                                     "render",
                                     file.string(),
                                     "--output",
                                     picture.string(),
                                     "--size",
                                     fmt::format("{}x{}", plan.size.width, plan.size.height),
                                     "--samples",
                                     std::to_string(points)};
    if (plan.device.index) {
        command.push_back(fmt::format("--device={}", *plan.device.index));
    }
    Result result{.name = std::move(name), .points = points};
    result.seconds = median_of_runs(plan, [&] {
        const auto [seconds, memory] = time_program(command);
        result.peak_memory = std::max(result.peak_memory, memory);
        return seconds;
    });
    return result;
}

} // namespace fernlight::bench
