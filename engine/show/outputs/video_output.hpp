#pragma once

#include "core/picture.hpp"
#include "core/status.hpp"
#include "formats/video.hpp"
#include "platform/files.hpp"
#include "show/outputs/output_sink.hpp"

#include <memory>
#include <thread>

namespace fernlight {

/// Sends frames to an `OutputSink` at a steady rate, on its own thread. If no new frame arrives in time, the
/// last one is repeated. If the receiver is too slow, frames are dropped. The caller of `offer` never waits.
class VideoOutput {
public:
    /// Records a video whose length matches real time, and which stays playable if it is cut off. An existing
    /// file is never replaced: the new name gets a number. Throws if the recording cannot start.
    static std::unique_ptr<VideoOutput> recording(const Path& path, std::string_view codec, Size size,
                                                  int fps);

    /// Sends frames to a Video4Linux device, or as raw RGBA to a named pipe or to `-`, the standard output. A
    /// named pipe waits for a reader, and for another reader after the first has left.
    static std::unique_ptr<VideoOutput> sharing(const Path& path, Size size, int fps,
                                                ColorMatrix matrix = ColorMatrix::bt709);

    VideoOutput(std::string subject, std::unique_ptr<OutputSink> sink, int fps);
    ~VideoOutput();
    VideoOutput(const VideoOutput&) = delete;
    VideoOutput& operator=(const VideoOutput&) = delete;

    /// Sets the frame to send, which must have the output's size. The first frame starts the clock.
    void offer(std::shared_ptr<const Picture8> frame) { latest_.set(std::move(frame)); }

    /// Stops sending frames, and returns at once.
    void stop() { thread_.request_stop(); }
    /// Stops sending frames, and waits a limited time for the receiver to finish.
    void finish() { thread_ = {}; }
    Status status() const { return status_.get(); }

private:
    void run(const std::stop_token& stop);

    SharedStatus status_;
    std::unique_ptr<OutputSink> sink_;
    int fps_;
    Guarded<std::shared_ptr<const Picture8>> latest_;
    std::jthread thread_;
};

} // namespace fernlight
