#pragma once

#include "core/picture.hpp"
#include "core/status.hpp"
#include "formats/video.hpp"

#include <functional>
#include <memory>

namespace fernlight {

/// The destination of a `VideoOutput`'s frames. Its functions run on the output's own thread.
class OutputSink {
public:
    /// A sink whose receiver is slow waits only for as long as this returns true.
    using KeepWaiting = std::function<bool()>;

    OutputSink() = default;
    virtual ~OutputSink() = default;
    OutputSink(const OutputSink&) = delete;
    OutputSink& operator=(const OutputSink&) = delete;

    /// Sends a frame, and returns the sink's status. `number` jumps ahead when frames were dropped.
    virtual Status write(const Picture8& frame, std::int64_t number, const KeepWaiting& keep_waiting) = 0;
    /// Returns an error message, or an empty string on success.
    virtual std::string close(const KeepWaiting& /*keep_waiting*/) { return ""; }
    /// How long the receiver may take to finish after the output has stopped.
    virtual double closing_seconds() const { return 0.5; }

protected:
    static std::string_view bytes_of(const Picture8& frame);
    /// The first line of ffmpeg's error output.
    static std::string first_error_of(const Process& ffmpeg);
};

/// Encodes the frames into a video file.
std::unique_ptr<OutputSink> make_recording_sink(Path path, const VideoFormat& format);

/// Sends the frames to a virtual camera: a Video4Linux loopback device.
std::unique_ptr<OutputSink> make_camera_sink(const Path& device, Size size, int fps, ColorMatrix matrix);

/// Writes raw RGBA frames to a named pipe, or to the standard output if `path` is `-`.
std::unique_ptr<OutputSink> make_pipe_sink(const Path& path, int fps);

} // namespace fernlight
