#include "show/outputs/video_output.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "formats/video.hpp"
#include "platform/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <utility>

namespace fernlight {

class VideoOutput::Sink {
public:
    using Patience = std::function<bool()>;

    Sink() = default;
    virtual ~Sink() = default;
    Sink(const Sink&) = delete;
    Sink& operator=(const Sink&) = delete;

    /// Returns how it is doing.
    virtual Status write(const Picture8& frame, std::int64_t number, const Patience& patient) = 0;
    /// Returns what went wrong, if anything.
    virtual std::string close(const Patience& /*patient*/) { return ""; }
};

namespace {

using State = Status::State;

/// After the end, the other side has this long to take what is left.
constexpr double closing_seconds = 10;

std::string_view bytes_of(const Picture8& frame) {
    return {reinterpret_cast<const char*>(frame.channels.data()), frame.channels.size()};
}

std::string complaint_of(const Process& ffmpeg) {
    const std::string errors = ffmpeg.errors();
    return errors.empty() ? "ffmpeg stopped" : std::string(split(trim(errors), '\n').front().substr(0, 300));
}

class RecordingSink final : public VideoOutput::Sink {
public:
    RecordingSink(Path path, const VideoFormat& format)
        : path_(std::move(path)), ffmpeg_(recording_command(path_, format)),
          header_(timed_stream_header(format.size, static_cast<int>(format.fps))) {
        ffmpeg_.outlive_forced_exit(); // It completes the file when its input ends.
    }

    Status write(const Picture8& frame, std::int64_t number, const Patience& patient) override {
        failed_ =
            failed_ ||
            !ffmpeg_.feed(std::exchange(header_, "") + timed_frame_header(frame.size, number), patient) ||
            !ffmpeg_.feed(bytes_of(frame), patient) || !ffmpeg_.errors().empty();
        return failed_ ? Status{State::failed, problem()}
                       : Status{State::working, "writing " + path_.string()};
    }

    std::string close(const Patience& patient) override {
        ffmpeg_.close_input();
        while (ffmpeg_.running() && patient()) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
        const bool has_frames = header_.empty();
        const bool is_whole =
            !failed_ && !ffmpeg_.running() && ffmpeg_.wait().status == 0 && ffmpeg_.errors().empty();
        return has_frames && !is_whole ? problem() : "";
    }

private:
    std::string problem() const {
        return fmt::format("{} breaks off here: {}", path_.string(), complaint_of(ffmpeg_));
    }

    Path path_;
    Process ffmpeg_;
    std::string header_;
    bool failed_ = false;
};

class CameraSink final : public VideoOutput::Sink {
public:
    CameraSink(Path device, std::vector<std::string> command)
        : device_(std::move(device)), command_(std::move(command)) {}

    Status write(const Picture8& frame, std::int64_t /*number*/, const Patience& patient) override {
        if (!ffmpeg_ && (status_.state != State::failed || since_start_.seconds() > 2)) {
            ffmpeg_.emplace(command_);
            since_start_.lap();
        }
        if (ffmpeg_ && !ffmpeg_->feed(bytes_of(frame), patient)) {
            status_ = {State::failed,
                       fmt::format("{} takes no video; is it a v4l2loopback device? Trying again",
                                   device_.string())};
            log::debug(complaint_of(*ffmpeg_));
            ffmpeg_.reset();
        } else if (ffmpeg_ && since_start_.seconds() > 1.5) {
            status_ = {State::working, "sending to " + device_.string()};
        }
        return status_;
    }

private:
    Path device_;
    std::vector<std::string> command_;
    std::optional<Process> ffmpeg_;
    Stopwatch since_start_;
    Status status_{State::waiting, "opening the device"};
};

class PipeSink final : public VideoOutput::Sink {
public:
    PipeSink(Path path, int fps)
        : path_(std::move(path)), fps_(fps), descriptor_(path_ == "-" ? dup(STDOUT_FILENO) : -1) {}
    ~PipeSink() override { ::close(descriptor_); }

    Status write(const Picture8& frame, std::int64_t /*number*/, const Patience& patient) override {
        if (descriptor_ < 0 && path_ != "-") {
            descriptor_ = open(path_.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC); // Fails while nobody reads.
        }
        if (descriptor_ >= 0 && !write_to_pipe(descriptor_, bytes_of(frame), patient)) {
            ::close(std::exchange(descriptor_, -1));
        }
        return {descriptor_ >= 0 ? State::working : State::waiting,
                fmt::format("{} rgba frames of {}x{}, {} a second, on {}",
                            descriptor_ >= 0 ? "sending" : "waiting for a reader of", frame.size.width,
                            frame.size.height, fps_, path_.string())};
    }

private:
    Path path_;
    int fps_;
    int descriptor_;
};

} // namespace

std::unique_ptr<VideoOutput> VideoOutput::recording(const Path& path, std::string_view codec, Size size,
                                                    int fps) {
    if (!is_video(path) || is_standard_output(path)) {
        throw UsageError(located({path.string()}, "a recording is .mkv, .mp4, .mov, .webm, .avi or .gif"));
    }
    fps = static_cast<int>(playable_rate(path, fps));
    const VideoFormat format = choose_video_format(path, codec, size, fps, false);
    const Path unused = unused_path(path.parent_path(), path.stem().string(), path.extension().string());
    const PendingFile trial(unused);
    return std::make_unique<VideoOutput>("recording", std::make_unique<RecordingSink>(unused, format), fps);
}

std::unique_ptr<VideoOutput> VideoOutput::sharing(const Path& path, Size size, int fps, ColorMatrix matrix) {
    std::error_code ignored;
    if (path == "-" ? !stdout_is_terminal() : std::filesystem::is_fifo(path, ignored)) {
        return std::make_unique<VideoOutput>("sharing", std::make_unique<PipeSink>(path, fps), fps);
    }
    if (!std::filesystem::is_character_file(path, ignored)) {
        fail_at({path.string()},
                "the picture is shared with a v4l2loopback device, a pipe made by mkfifo, or '-' if that "
                "leads to another program");
    }
    return std::make_unique<VideoOutput>(
        "sharing", std::make_unique<CameraSink>(path, camera_command(path, size, fps, matrix)), fps);
}

VideoOutput::VideoOutput(std::string subject, std::unique_ptr<Sink> sink, int fps)
    : light_(std::move(subject)), sink_(std::move(sink)), fps_(fps),
      thread_([this](const std::stop_token& stop) {
          try {
              run(stop);
          } catch (const std::exception& error) {
              light_.set(State::failed, error.what());
          }
      }) {}

VideoOutput::~VideoOutput() = default;

void VideoOutput::run(const std::stop_token& stop) {
    std::atomic<double> end{HUGE_VAL};
    const std::stop_callback note_end(stop, [&] { end = steady_seconds(); });
    const bool keeps_all = dynamic_cast<RecordingSink*>(sink_.get()) != nullptr;
    const auto patient = [&] { return steady_seconds() < end + (keeps_all ? closing_seconds : 0.5); };
    while (!latest_.get() && sleep_unless_stopped(stop, 0.002)) {
    }
    const double start = steady_seconds();
    for (std::int64_t number = 0; latest_.get(); ++number) {
        sleep_unless_stopped(stop, start + static_cast<double>(number) / fps_ - steady_seconds());
        const bool ends = stop.stop_requested();
        const auto due = static_cast<std::int64_t>((std::min(steady_seconds(), end.load()) - start) * fps_);
        // A short delay is made up for, which keeps the rate even. After a long one, the numbers jump.
        number = ends || due - number > fps_ / 2 ? std::max(due, number) : number;
        const Status status = sink_->write(*latest_.get(), number, patient);
        light_.set(status.state, status.detail);
        if (ends) {
            break;
        }
    }
    if (const std::string problem = sink_->close(patient); !problem.empty()) {
        light_.set(State::failed, problem);
    }
}

} // namespace fernlight
