#include "core/text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/json.hpp"
#include "platform/process.hpp"
#include "scene/show/keys.hpp"
#include "ui/app.hpp"

namespace fernlight::cli {

namespace {

std::optional<Size> optional_size(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(parse_size(text));
}

/// Returns the source of the tempo. If `--tempo` is a number, adds it to `request` as an override.
Sync sync_for(const PlayArguments& arguments, SceneRequest& request) {
    if (arguments.tempo.empty()) {
        return arguments.audio.empty() ? Sync::own : Sync::audio;
    }
    const std::vector<std::string_view>& sources = keys::master.sync.choices;
    if (const auto found = std::ranges::find(sources, lowercase(arguments.tempo)); found != sources.end()) {
        return static_cast<Sync>(found - sources.begin());
    }
    const Range& range = keys::master.tempo.range;
    const double tempo = parse_real(arguments.tempo).value_or(0);
    if (tempo >= range.min && tempo <= range.max) {
        request.overrides.push_back(fmt::format("tempo={}", tempo));
        return Sync::own;
    }
    throw UsageError(fmt::format("--tempo takes {}, or {}, but got '{}'", expectation(keys::master.tempo),
                                 join(sources, ", "), excerpt(arguments.tempo)));
}

} // namespace

void play(const PlayArguments& arguments) {
    SceneRequest request = arguments.scene.request();
    const Sync sync = sync_for(arguments, request);
    std::optional<PendingFile> stats;
    if (!arguments.stats_file.empty()) {
        std::vector<Path> inputs = open_source(request.reference.file).files;
        inputs.emplace_back(arguments.audio);
        require_not_an_input(arguments.stats_file, inputs);
        stats.emplace(arguments.stats_file);
    }
    const Value report = ui::run_app(
        {.scene = request,
         .device = device_options(arguments.scene.device),
         .size = optional_size(arguments.size),
         .shader_folder = optional_folder(arguments.shader_folder),
         .exit_after = arguments.exit_after,
         .frames_per_second = arguments.fps,
         .ui_scale = arguments.ui_scale,
         .fullscreen = arguments.fullscreen,
         .paused = arguments.paused,
         .overlay = !arguments.bare,
         .keep_frame_times = stats.has_value(),
         .controller = {own_program(), arguments.midi, arguments.audio, arguments.osc_port,
                        arguments.osc_host, sync, !arguments.no_flash_limit},
         .outputs = {arguments.projector, optional_size(arguments.output_size), arguments.record,
                     arguments.codec, arguments.share, arguments.output_fps,
                     arguments.share_matrix == "bt601" ? ColorMatrix::bt601 : ColorMatrix::bt709}});
    if (stats) {
        stats->append(json_from_tree(report));
        stats->commit();
    }
}

} // namespace fernlight::cli
