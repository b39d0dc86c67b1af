#include "show/outputs/output_sink.hpp"

#include <fmt/core.h>

#include <thread>
#include <utility>

namespace fernlight {
namespace {

class RecordingSink final : public OutputSink {
public:
    RecordingSink(Path path, const VideoFormat& format)
        : path_(std::move(path)), ffmpeg_(recording_command(path_, format)),
          header_(timed_stream_header(format.size, static_cast<int>(format.fps))) {
        ffmpeg_.outlive_forced_exit(); // ffmpeg completes the file when its input ends.
    }

    Status write(const Picture8& frame, std::int64_t number, const KeepWaiting& keep_waiting) override {
        failed_ = failed_ ||
                  !ffmpeg_.feed(std::exchange(header_, "") + timed_frame_header(frame.size, number),
                                keep_waiting) ||
                  !ffmpeg_.feed(bytes_of(frame), keep_waiting) || !ffmpeg_.errors().empty();
        return failed_ ? Status{Status::State::failed, problem()}
                       : Status{Status::State::working, "writing " + path_.string()};
    }

    std::string close(const KeepWaiting& keep_waiting) override {
        ffmpeg_.close_input();
        while (ffmpeg_.running() && keep_waiting()) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
        const bool has_frames = header_.empty();
        const bool is_complete =
            !failed_ && !ffmpeg_.running() && ffmpeg_.wait().status == 0 && ffmpeg_.errors().empty();
        return has_frames && !is_complete ? problem() : "";
    }

    double closing_seconds() const override { return 10; }

private:
    std::string problem() const {
        return fmt::format("the recording {} stopped early: {}", path_.string(), first_error_of(ffmpeg_));
    }

    Path path_;
    Process ffmpeg_;
    std::string header_;
    bool failed_ = false;
};

} // namespace

std::unique_ptr<OutputSink> make_recording_sink(Path path, const VideoFormat& format) {
    return std::make_unique<RecordingSink>(std::move(path), format);
}

} // namespace fernlight
