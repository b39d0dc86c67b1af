#include "core/stopwatch.hpp"
#include "show/outputs/output_sink.hpp"

#include <fmt/core.h>

#include <utility>

namespace fernlight {
namespace {

class CameraSink final : public OutputSink {
public:
    CameraSink(Path device, std::vector<std::string> command)
        : device_(std::move(device)), command_(std::move(command)) {}

    Status write(const Picture8& frame, std::int64_t /*number*/, const KeepWaiting& keep_waiting) override {
        if (!ffmpeg_ && (status_.state != Status::State::failed || since_start_.seconds() > 2)) {
            ffmpeg_.emplace(command_);
            since_start_.lap();
        }
        if (ffmpeg_ && !ffmpeg_->feed(bytes_of(frame), keep_waiting)) {
            status_ = {Status::State::failed,
                       fmt::format("{} takes no video; is it a v4l2loopback device? Trying again",
                                   device_.string())};
            log::debug(first_error_of(*ffmpeg_));
            ffmpeg_.reset();
        } else if (ffmpeg_ && since_start_.seconds() > 1.5) {
            status_ = {Status::State::working, "sending to " + device_.string()};
        }
        return status_;
    }

private:
    Path device_;
    std::vector<std::string> command_;
    std::optional<Process> ffmpeg_;
    Stopwatch since_start_;
    Status status_{Status::State::waiting, "opening the device"};
};

} // namespace

std::unique_ptr<OutputSink> make_camera_sink(const Path& device, Size size, int fps, ColorMatrix matrix) {
    return std::make_unique<CameraSink>(device, camera_command(device, size, fps, matrix));
}

} // namespace fernlight
