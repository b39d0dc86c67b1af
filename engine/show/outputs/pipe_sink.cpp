#include "platform/pipe.hpp"
#include "show/outputs/output_sink.hpp"

#include <fmt/core.h>

namespace fernlight {
namespace {

class PipeSink final : public OutputSink {
public:
    PipeSink(const Path& path, int fps) : name_(path.string()), fps_(fps), pipe_(path) {}

    Status write(const Picture8& frame, std::int64_t /*number*/, const KeepWaiting& keep_waiting) override {
        const bool sent = pipe_.write(bytes_of(frame), keep_waiting);
        return {sent ? Status::State::working : Status::State::waiting,
                fmt::format("{} rgba frames of {}x{}, {} a second, on {}",
                            sent ? "sending" : "waiting for a reader of", frame.size.width, frame.size.height,
                            fps_, name_)};
    }

private:
    std::string name_;
    int fps_;
    PipeWriter pipe_;
};

} // namespace

std::unique_ptr<OutputSink> make_pipe_sink(const Path& path, int fps) {
    return std::make_unique<PipeSink>(path, fps);
}

} // namespace fernlight
