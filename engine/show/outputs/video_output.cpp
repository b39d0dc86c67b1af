#include "show/outputs/video_output.hpp"

#include "core/error.hpp"
#include "formats/video.hpp"
#include "platform/clock.hpp"
#include "platform/devices.hpp"
#include "platform/pipe.hpp"
#include "platform/standard_streams.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace fernlight {

std::unique_ptr<VideoOutput> VideoOutput::recording(const Path& path, std::string_view codec, Size size,
                                                    int fps) {
    if (!is_video(path) || is_standard_output(path)) {
        throw UsageError(
            located({path.string()}, "a recording must be .mkv, .mp4, .mov, .webm, .avi or .gif"));
    }
    fps = static_cast<int>(playable_rate(path, fps));
    const VideoFormat format = choose_video_format(path, codec, size, fps, false);
    const Path unused = unused_path(path.parent_path(), path.stem().string(), path.extension().string());
    const PendingFile write_check(unused); // Throws if the file cannot be written.
    return std::make_unique<VideoOutput>("recording", make_recording_sink(unused, format), fps);
}

std::unique_ptr<VideoOutput> VideoOutput::sharing(const Path& path, Size size, int fps, ColorMatrix matrix) {
    if (is_standard_output(path) ? !stdout_is_terminal() : is_named_pipe(path)) {
        return std::make_unique<VideoOutput>("sharing", make_pipe_sink(path, fps), fps);
    }
    if (!is_stream_device(path)) {
        fail_at({path.string()},
                "the picture can be shared only with a v4l2loopback device, a pipe made by mkfifo, or '-' if "
                "the standard output goes to another program");
    }
    return std::make_unique<VideoOutput>("sharing", make_camera_sink(path, size, fps, matrix), fps);
}

VideoOutput::VideoOutput(std::string subject, std::unique_ptr<OutputSink> sink, int fps)
    : status_(std::move(subject)), sink_(std::move(sink)), fps_(fps),
      thread_([this](const std::stop_token& stop) {
          try {
              run(stop);
          } catch (const std::exception& error) {
              status_.set(Status::State::failed, error.what());
          }
      }) {}

VideoOutput::~VideoOutput() = default;

void VideoOutput::run(const std::stop_token& stop) {
    std::atomic<double> end{HUGE_VAL};
    const std::stop_callback record_end(stop, [&] { end = steady_seconds(); });
    const auto keep_waiting = [&] { return steady_seconds() < end + sink_->closing_seconds(); };
    while (!latest_.get() && sleep_unless_stopped(stop, 0.002)) {
    }
    const double start = steady_seconds();
    for (std::int64_t number = 0; latest_.get(); ++number) {
        sleep_unless_stopped(stop, start + static_cast<double>(number) / fps_ - steady_seconds());
        const bool ends = stop.stop_requested();
        const auto due = static_cast<std::int64_t>((std::min(steady_seconds(), end.load()) - start) * fps_);
        // After a short delay the output catches up, which keeps the rate even. After a long delay it skips
        // frames.
        number = ends || due - number > fps_ / 2 ? std::max(due, number) : number;
        const Status status = sink_->write(*latest_.get(), number, keep_waiting);
        status_.set(status.state, status.detail);
        if (ends) {
            break;
        }
    }
    if (const std::string problem = sink_->close(keep_waiting); !problem.empty()) {
        status_.set(Status::State::failed, problem);
    }
}

} // namespace fernlight
