#pragma once

#include "core/picture.hpp"
#include "core/status.hpp"
#include "formats/video.hpp"
#include "platform/files.hpp"

#include <memory>
#include <thread>

namespace fernlight {

/// Sends the output somewhere, at a steady rate and from a thread of its own. A frame that is late is
/// repeated, and one that the other end has no time for is left out; whoever offers them never waits.
class VideoOutput {
public:
    class Sink;

    /// Into a video that keeps the clock's length, and is playable wherever it breaks off. An older file is
    /// never replaced: the name gets a number. Fails if it cannot start.
    static std::unique_ptr<VideoOutput> recording(const Path& path, std::string_view codec, Size size,
                                                  int fps);

    /// To a Video4Linux device, or as raw RGBA to a named pipe or to `-`, the standard output. It waits for a
    /// reader, and for the next when that leaves.
    static std::unique_ptr<VideoOutput> sharing(const Path& path, Size size, int fps,
                                                ColorMatrix matrix = ColorMatrix::bt709);

    VideoOutput(std::string subject, std::unique_ptr<Sink> sink, int fps);
    ~VideoOutput();
    VideoOutput(const VideoOutput&) = delete;
    VideoOutput& operator=(const VideoOutput&) = delete;

    /// Of the size that was given. The first starts the clock.
    void offer(std::shared_ptr<const Picture8> frame) { latest_.set(std::move(frame)); }

    /// Sends no more frames.
    void stop() { thread_.request_stop(); }
    /// The same, and waits until the other end is done, but not for ever.
    void finish() { thread_ = {}; }
    Status status() const { return light_.get(); }

private:
    void run(const std::stop_token& stop);

    StatusLight light_;
    std::unique_ptr<Sink> sink_;
    int fps_;
    Guarded<std::shared_ptr<const Picture8>> latest_;
    std::jthread thread_;
};

} // namespace fernlight
