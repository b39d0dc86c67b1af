#include "fernlight/subcommands.hpp"
#include "formats/json.hpp"
#include "ui/app.hpp"

namespace fernlight::cli {

void play(const PlayArguments& arguments) {
    std::optional<PendingFile> stats;
    if (!arguments.stats_file.empty()) {
        stats.emplace(arguments.stats_file);
    }
    const Value report = ui::run_app(
        {.scene = arguments.scene.request(),
         .device = device_options(arguments.scene.device),
         .size = arguments.size.empty() ? std::nullopt : std::optional(parse_size(arguments.size)),
         .shader_folder = optional_folder(arguments.shader_folder),
         .exit_after = arguments.exit_after,
         .frames_per_second = arguments.fps,
         .ui_scale = arguments.ui_scale,
         .fullscreen = arguments.fullscreen,
         .paused = arguments.paused,
         .overlay = !arguments.bare,
         .keep_frame_times = stats.has_value()});
    if (stats) {
        stats->append(json_from_tree(report));
        stats->commit();
    }
}

} // namespace fernlight::cli
