#include "core/log.hpp"
#include "core/text.hpp"
#include "fernlight/frame_sink.hpp"
#include "fernlight/progress.hpp"
#include "formats/svg_writer.hpp"
#include "scene/keys.hpp"

#include <cmath>

namespace fernlight::cli {
namespace {

constexpr std::uint64_t still_samples_per_pixel = 64;
constexpr std::uint64_t film_samples_per_pixel = 16;
constexpr double still_film_seconds = 4;

/// Frame `n` shows the time `start + n * interval`.
struct Schedule {
    double start = 0;
    double interval = 0;
    std::int64_t first = 0;
    std::int64_t end = 1;

    double time_of(std::int64_t frame) const { return start + static_cast<double>(frame) * interval; }
    double share_before(std::int64_t frame, double share_of_it = 0) const {
        return (static_cast<double>(frame - first) + share_of_it) / static_cast<double>(end - first);
    }
};

void narrow_to(Schedule& schedule, std::string_view range) {
    constexpr long long max_frame = 1'000'000'000;
    const std::vector<std::string_view> ends = split(range, ':');
    schedule.first = ends.front().empty() ? 0 : parse_integer(ends.front()).value_or(-1);
    schedule.end = ends.back().empty() ? schedule.end : parse_integer(ends.back()).value_or(-1);
    if (ends.size() != 2 || schedule.first < 0 || schedule.end <= schedule.first ||
        schedule.end > max_frame) {
        throw UsageError(
            fmt::format("--frames takes A:B with 0 <= A < B <= {}, but got '{}'", max_frame, excerpt(range)));
    }
}

Schedule schedule_for(const RenderArguments& arguments, const PreparedScene& prepared) {
    Schedule schedule{prepared.scene.settings.real(keys::scene.time), 1 / arguments.fps};
    if (!is_film(arguments.output)) {
        if (arguments.seconds || !arguments.frames.empty()) {
            throw UsageError("--seconds and --frames need a video, or a name like frame%05d.png; --time "
                             "picks one picture");
        }
        return schedule;
    }
    const Motion motion = prepared.motion();
    const double seconds =
        arguments.seconds.value_or(motion.duration > 0 ? motion.duration : still_film_seconds);
    schedule.end = std::max<std::int64_t>(std::llround(seconds * arguments.fps), 1);
    if (!arguments.seconds && motion.duration > 0 && motion.repeats) {
        // A whole number of frames must span the loop exactly, or it would stutter where it joins.
        schedule.interval = motion.duration / static_cast<double>(schedule.end);
    }
    if (!arguments.frames.empty()) {
        narrow_to(schedule, arguments.frames);
    }
    return schedule;
}

std::uint64_t samples_for(const RenderArguments& arguments, Size size) {
    if (!arguments.samples.empty()) {
        return parse_samples(arguments.samples);
    }
    return size.area() * (is_film(arguments.output) ? film_samples_per_pixel : still_samples_per_pixel);
}

/// These need no device.
void write_svgs(const std::string& output, const PreparedScene& prepared, const Schedule& schedule,
                Size size) {
    Progress progress(output);
    for (std::int64_t frame = schedule.first; frame < schedule.end; ++frame) {
        const std::string svg =
            blaming({output}, [&] { return write_svg(prepared, schedule.time_of(frame), size); });
        write_file(path_of_frame(output, frame), svg);
        progress.report(schedule.share_before(frame + 1));
    }
}

} // namespace

void render(const RenderArguments& arguments) {
    const Size size = parse_size(arguments.size);
    const std::uint64_t samples = samples_for(arguments, size);
    const PreparedScene prepared = load_scene(arguments.scene.request()).prepared;
    const Schedule schedule = schedule_for(arguments, prepared);
    if (extension_of(arguments.output) == ".svg") {
        write_svgs(arguments.output, prepared, schedule, size);
        return;
    }
    const std::unique_ptr<FrameSink> sink = open_frame_sink(arguments, size, prepared.scene);
    const Purpose purpose = extension_of(arguments.output) == ".npy" ? Purpose::data : Purpose::file;

    for (std::size_t i = 0; i < prepared.models.size() && purpose != Purpose::data; ++i) {
        if (const std::string remark =
                prepared.models[i]->remark(prepared.view(i, schedule.start, size.aspect()), size);
            !remark.empty()) {
            log::info(remark);
        }
    }

    const gpu::Device device(device_options(arguments.scene.device));
    gpu::KernelLibrary kernels(device, shader_sources(optional_folder(arguments.shader_folder)));
    Studio studio(kernels);
    bool shows_something = false;
    {
        Progress progress(arguments.output);

        for (std::int64_t frame = schedule.first; frame < schedule.end; ++frame) {
            const double time = schedule.time_of(frame);
            studio.expose(prepared, {size, time, purpose}, samples,
                          [&](double share) { progress.report(schedule.share_before(frame, share)); });
            shows_something |= sink->add(studio, frame, time);
        }
        sink->finish();
    }
    if (!shows_something && size.area() > 1) {
        log::warning(located({arguments.output},
                             "the picture is blank; check that the view holds part of the figure, "
                             "and that the opacity and the palette let it show"));
    }
}

} // namespace fernlight::cli
