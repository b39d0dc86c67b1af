#include "core/log.hpp"
#include "core/system.hpp"
#include "core/text.hpp"
#include "fernlight/frame_sink.hpp"
#include "fernlight/progress.hpp"
#include "formats/svg_writer.hpp"
#include "live/film.hpp"
#include "scene/keys.hpp"

#include <cmath>

namespace fernlight::cli {
namespace {

constexpr std::uint64_t still_samples_per_pixel = 64;
constexpr std::uint64_t film_samples_per_pixel = 16;
constexpr std::uint64_t trail_samples_per_pixel = 8; ///< In the frames before a still.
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

Schedule schedule_for(const RenderArguments& arguments, const Film& film) {
    Schedule schedule{film.start(), 1 / arguments.fps};
    if (!is_film(arguments.output)) {
        if (arguments.seconds || !arguments.frames.empty()) {
            throw UsageError("--seconds and --frames need a video, or a name like frame%05d.png; --time "
                             "picks one picture");
        }
        return schedule;
    }
    const Motion motion = film.motion();
    const double seconds =
        arguments.seconds.value_or(motion.duration > 0 ? motion.duration : still_film_seconds);
    // None of the music is cut off.
    const double frames = arguments.audio.empty() || arguments.seconds
                              ? seconds * arguments.fps
                              : std::ceil(seconds * arguments.fps - 1e-3);
    schedule.end = std::max<std::int64_t>(std::llround(frames), 1);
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
void write_svgs(const std::string& output, Film& film, const Schedule& schedule, Size size) {
    Progress progress(output);
    for (std::int64_t frame = schedule.first; frame < schedule.end; ++frame) {
        const std::vector<Take> takes = film.takes_at(schedule.time_of(frame), size.aspect());
        const Take& take = *std::ranges::max_element(takes, {}, &Take::weight);
        const std::string svg = blaming({output}, [&] { return write_svg(take.prepared, take.time, size); });
        write_file(path_of_frame(output, frame), svg);
        progress.report(schedule.share_before(frame + 1));
    }
}

void log_remarks(const Still& still, Size size) {
    const PreparedScene& prepared = still.prepared;
    for (std::size_t i = 0; i < prepared.models.size(); ++i) {
        if (const std::string remark =
                prepared.models[i]->remark(prepared.view(i, still.time, size.aspect()), size);
            !remark.empty()) {
            log::info(remark);
        }
    }
}

/// Trails would make a frame depend on all before it. So they are started afresh at fixed frames, from far
/// enough back that it does not show, and a run that begins anywhere catches up from the same point as a
/// whole one.
void catch_up_on_trails(Studio& studio, Film& film, const Schedule& schedule, std::int64_t frame, Size size,
                        std::uint64_t samples) {
    const auto reach = static_cast<std::int64_t>(std::ceil(film.trail_seconds() / schedule.interval));
    const std::int64_t since_fresh_start = frame % std::max<std::int64_t>(8 * reach, 240);
    const std::optional<double> since = film.trails_since(schedule.time_of(frame));
    if (!since || (since_fresh_start != 0 && frame != schedule.first)) {
        return;
    }
    studio.forget_trails();
    for (std::int64_t earlier = frame - since_fresh_start - reach; earlier < frame; ++earlier) {
        if (schedule.time_of(earlier + 1) >= *since) {
            studio.expose(film.takes_at(schedule.time_of(earlier), size.aspect()), size, Purpose::file,
                          samples, [](double) { stop_if_interrupted(); });
            studio.skip_picture();
        }
    }
}

} // namespace

void render(const RenderArguments& arguments) {
    const Size size = parse_size(arguments.size);
    const std::uint64_t samples = samples_for(arguments, size);
    SceneRequest request = arguments.scene.request();
    if (arguments.tempo) {
        request.overrides.push_back(fmt::format("tempo={}", *arguments.tempo));
    }
    LoadedShow loaded = load_show(request);
    // With --time, the music is at that time too.
    const double music_start =
        arguments.scene.time || !loaded.show.lone_scene ? 0 : loaded.show.heading().real(keys::scene.time);
    Film film(std::move(loaded), arguments.audio.empty()
                                     ? std::nullopt
                                     : std::optional(Film::Music{inputs::Soundtrack(arguments.audio),
                                                                 music_start, !arguments.tempo}));
    const Schedule schedule = schedule_for(arguments, film);
    if (extension_of(arguments.output) == ".svg") {
        write_svgs(arguments.output, film, schedule, size);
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
        log_remarks(film.leading_at(schedule.start), size);
    }

    const gpu::Device device(device_options(arguments.scene.device));
    gpu::KernelLibrary kernels(device, shader_sources(optional_folder(arguments.shader_folder)));
    Studio studio(kernels);
    bool shows_something = false;
    {
        Progress progress(arguments.output);

        for (std::int64_t frame = schedule.first; frame < schedule.end; ++frame) {
            const double time = schedule.time_of(frame);
            if (purpose != Purpose::data) {
                catch_up_on_trails(studio, film, schedule, frame, size,
                                   is_film(arguments.output)
                                       ? samples
                                       : std::min(samples, size.area() * trail_samples_per_pixel));
            }
            studio.expose(film.takes_at(time, size.aspect()), size, purpose, samples,
                          [&](double share) { progress.report(schedule.share_before(frame, share)); });
            shows_something |= sink->add(studio, frame, film.leading_at(time));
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
