#include "fernlight/frame_loop.hpp"

#include "fernlight/frame_names.hpp"
#include "fernlight/progress.hpp"
#include "formats/svg_writer.hpp"
#include "platform/interrupt.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight::cli {
namespace {

constexpr std::uint64_t trail_samples_per_pixel = 8; ///< For the frames that lead up to a still picture.

/// Trails would make a frame depend on all earlier frames. So they are restarted at fixed frames, from far
/// enough back that the restart is invisible. A run that begins at any frame replays the trails from the same
/// point as a whole run, and gives the same bytes.
void catch_up_on_trails(OfflineRenderer& renderer, OfflineShow& show, const Schedule& schedule,
                        std::int64_t frame, bool previous_was_rendered, const FrameSettings& settings) {
    const auto trail_frames = static_cast<std::int64_t>(std::ceil(show.trail_seconds() / schedule.interval));
    const std::int64_t since_restart = frame % std::max<std::int64_t>(8 * trail_frames, 240);
    const std::optional<double> since = show.trails_since(schedule.time_of(frame));
    if (!since || (since_restart != 0 && previous_was_rendered) || settings.purpose == Purpose::data) {
        return;
    }
    const std::uint64_t samples =
        schedule.is_still ? std::min(settings.samples, settings.size.area() * trail_samples_per_pixel)
                          : settings.samples;
    renderer.clear_history();
    for (std::int64_t earlier = frame - since_restart - trail_frames; earlier < frame; ++earlier) {
        if (schedule.time_of(earlier + 1) >= *since) {
            renderer.render_frame(show.scenes_at(schedule.time_of(earlier), settings.aspect), settings.size,
                                  Purpose::file, samples, [](double) { stop_if_interrupted(); });
            renderer.skip_picture();
        }
    }
}

} // namespace

bool render_frames(const std::string& output, OfflineShow& show, const Schedule& schedule,
                   const FrameSettings& settings, gpu::KernelLibrary& kernels, FrameSink& sink) {
    OfflineRenderer renderer(kernels);
    Progress progress(output);
    std::optional<std::int64_t> last;
    bool has_content = false;
    for (std::int64_t frame = schedule.first; frame < schedule.end; ++frame) {
        if (schedule.skips(frame)) {
            continue;
        }
        catch_up_on_trails(renderer, show, schedule, frame, last == frame - 1, settings);
        const double time = schedule.time_of(frame);
        const auto scenes = show.scenes_at(time, settings.aspect);
        const auto report = [&](double fraction) { progress.report(schedule.progress_at(frame, fraction)); };
        renderer.render_frame(scenes, settings.size, settings.purpose, settings.samples,
                              [&](double fraction) { report(settings.tiler != nullptr ? 0 : fraction); });
        has_content |= sink.add(renderer, {frame, scenes, show.leading_at(time), settings.tiler, report});
        last = frame;
    }
    return has_content || !last;
}

void write_svg_frames(const std::string& output, OfflineShow& show, const Schedule& schedule, Size size) {
    Progress progress(output);
    for (std::int64_t frame = schedule.first; frame < schedule.end; ++frame) {
        if (schedule.skips(frame)) {
            continue;
        }
        const auto scenes = show.scenes_at(schedule.time_of(frame), size.aspect());
        const SceneFrame& scene = *std::ranges::max_element(scenes.scenes, {}, &SceneFrame::weight);
        const std::string svg =
            with_location({output}, [&] { return write_svg(scene.prepared, scene.time, size); });
        write_file(path_of_frame(output, frame), svg);
        progress.report(schedule.progress_at(frame + 1));
    }
}

} // namespace fernlight::cli
