#include "core/log.hpp"
#include "fernlight/frame_loop.hpp"
#include "fernlight/frame_names.hpp"
#include "scene/keys.hpp"

#include <future>

namespace fernlight::cli {
namespace {

constexpr std::uint64_t still_samples_per_pixel = 64;
constexpr std::uint64_t animation_samples_per_pixel = 16;

std::uint64_t samples_for(const RenderArguments& arguments, Size size) {
    if (!arguments.samples.empty()) {
        return parse_samples(arguments.samples);
    }
    return size.area() *
           (is_animation(arguments.output) ? animation_samples_per_pixel : still_samples_per_pixel);
}

void log_layer_hints(const Still& still, Size size) {
    const PreparedScene& prepared = still.prepared;
    for (std::size_t i = 0; i < prepared.models.size(); ++i) {
        if (const std::string hint =
                prepared.models[i]->view_hint(prepared.view(i, still.time, size.aspect()), size);
            !hint.empty()) {
            log::info(hint);
        }
    }
}

/// Throws if the render would replace an input file. A PNG may be rendered over itself, because the new file
/// contains the scene too.
void protect_inputs(const RenderArguments& arguments, const Schedule& schedule, std::vector<Path> inputs) {
    if (const Path scene_file = arguments.scene.request().reference.file;
        schedule.is_still && extension_of(scene_file) == ".png" && extension_of(arguments.output) == ".png") {
        inputs = without_file(std::move(inputs), scene_file);
    }
    inputs.emplace_back(arguments.audio);
    if (!is_numbered(arguments.output)) {
        require_not_an_input(
            is_video(arguments.output) ? Path(arguments.output) : path_of_frame(arguments.output, 0), inputs);
        return;
    }
    for (const Path& input : inputs) {
        std::error_code ignored;
        const std::int64_t frame =
            frame_number_of(arguments.output, weakly_canonical(input, ignored)).value_or(-1);
        if (frame >= schedule.first && frame < schedule.end && !schedule.skips(frame)) {
            require_not_an_input(path_of_frame(arguments.output, frame), {input});
        }
    }
}

void log_plan(const RenderArguments& arguments, const OfflineShow& show, const Schedule& schedule) {
    if (is_numbered(arguments.output)) {
        log::info(fmt::format("the name {} is a pattern for {} frame{}, from {}; write %% for a literal %",
                              arguments.output, schedule.end - schedule.first,
                              schedule.end - schedule.first == 1 ? "" : "s",
                              path_of_frame(arguments.output, schedule.first).string()));
    }
    if (const std::string reason = schedule.is_still || arguments.seconds ? "" : show.why_no_loop();
        !reason.empty()) {
        log::warning(located({arguments.output}, "this will not loop seamlessly: " + reason));
    }
}

void render_files(const RenderArguments& arguments) {
    const Size size = parse_size(arguments.size, max_tiled_side);
    const bool is_png = extension_of(arguments.output) == ".png";
    if (arguments.tile && !is_png) {
        throw UsageError("--tile works only for PNGs");
    }
    const std::uint64_t samples = samples_for(arguments, size);
    // The device opens while the scene loads. SVG output needs no device.
    const bool is_svg = extension_of(arguments.output) == ".svg";
    auto pending_device = std::async(is_svg ? std::launch::deferred : std::launch::async, [&] {
        return std::make_unique<gpu::Device>(device_options(arguments.scene.device));
    });
    SceneRequest request = arguments.scene.request();
    if (arguments.tempo) {
        request.overrides.push_back(fmt::format("tempo={}", *arguments.tempo));
    }
    LoadedShow loaded = load_show(request);
    const std::vector<Path> inputs = loaded.files;
    // With --time, the music also starts that far in.
    const double music_start =
        arguments.scene.time || !loaded.show.lone_scene ? 0 : loaded.show.heading().real(keys::scene.time);
    OfflineShow show(std::move(loaded),
                     arguments.audio.empty()
                         ? std::nullopt
                         : std::optional(OfflineShow::Music{inputs::Soundtrack(arguments.audio), music_start,
                                                            !arguments.tempo}));
    const Schedule schedule = schedule_for(arguments, show.start(), show.motion());
    if (schedule.first == schedule.end) {
        log::info("this part has no frames");
        return;
    }
    protect_inputs(arguments, schedule, inputs);
    log_plan(arguments, show, schedule);
    if (is_svg) {
        write_svg_frames(arguments.output, show, schedule, size);
        return;
    }
    const SoundClip clip{arguments.audio, schedule.time_of(schedule.first) - music_start,
                         static_cast<double>(schedule.end - schedule.first) * schedule.interval};
    if (!arguments.audio.empty() && clip.start < 0) {
        throw UsageError("with --audio, --time cannot be before the music starts");
    }
    const std::unique_ptr<FrameSink> sink =
        open_frame_sink(arguments, size, arguments.audio.empty() ? std::nullopt : std::optional(clip));
    const Purpose purpose = extension_of(arguments.output) == ".npy" ? Purpose::data : Purpose::file;
    if (purpose != Purpose::data) {
        log_layer_hints(show.leading_at(schedule.start), size);
    }

    const std::unique_ptr<gpu::Device> device = pending_device.get();
    gpu::KernelLibrary kernels(*device, shader_compiler(optional_folder(arguments.shader_folder)));
    FrameSettings settings{size, size.aspect(), samples, purpose};
    std::optional<Tiler> tiler;
    if (is_png && (arguments.tile || !fits_without_tiles(size, *device))) {
        const Tiler::Plan plan{size, arguments.tile.value_or(default_tile_side), samples};
        settings = {plan.guide_size(), size.aspect(), plan.guide_samples(), purpose,
                    &tiler.emplace(kernels, plan)};
    }
    const bool has_content = render_frames(arguments.output, show, schedule, settings, kernels, *sink);
    sink->finish();
    if (!has_content && size.area() > 1) {
        log::warning(located({arguments.output},
                             "the picture is blank; check that part of the figure is in view, and "
                             "that the opacity and the palette do not hide it"));
    }
}

} // namespace

void render(const RenderArguments& arguments) {
    RenderArguments adjusted = arguments;
    adjusted.fps = playable_rate(arguments.output, arguments.fps);
    render_files(adjusted);
}

} // namespace fernlight::cli
