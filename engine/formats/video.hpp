#pragma once

#include "core/size.hpp"
#include "platform/process.hpp"

#include <memory>
#include <span>

namespace fernlight {

struct VideoCodec {
    std::string_view name;
    std::string_view encoder; ///< ffmpeg's name for the encoder.
    std::string_view
        extensions;    ///< Its containers. The first codec that lists a container is the default for it.
    int bits = 8;      ///< Bits per channel of the input frames.
    int size_step = 1; ///< Width and height must be multiples of this.
    std::string_view options;
    std::string_view pixel_format;
    std::string_view alpha_options;
    std::string_view alpha_pixel_format; ///< Empty if the codec has no alpha.
    std::string_view live_options;       ///< For recording: fast, and without buffered frames.
};

std::span<const VideoCodec> video_codecs();

/// The name `-` means the standard output, which gets raw frames in ffmpeg's own container, NUT.
inline bool is_standard_output(const Path& path) { return path == "-"; }
bool is_video(const Path& path);

/// Returns `fps`. If players cannot play such a file that fast, logs a warning and returns the highest usable
/// rate.
double playable_rate(const Path& path, double fps);

struct VideoFormat {
    const VideoCodec* codec = nullptr;
    Size size;
    double fps = 30;
    bool alpha = false;
};

/// Chooses the codec by its name, or otherwise by the file's extension. Throws a `UsageError` for an invalid
/// combination.
VideoFormat choose_video_format(const Path& path, std::string_view codec, Size size, double fps, bool alpha);

/// The part of a sound file that accompanies a video.
struct SoundClip {
    Path file;
    double start = 0;
    double seconds = 0; ///< If the file ends sooner, silence is added.
};

/// The ffmpeg command for a recording. Frames have time stamps, and the file stays playable if it is cut off.
/// Send a `timed_stream_header` first, and a `timed_frame_header` before each 8-bit frame.
std::vector<std::string> recording_command(const Path& path, const VideoFormat& format);
std::string timed_stream_header(Size size, int fps);
std::string timed_frame_header(Size size, std::int64_t number);

/// The matrix that converts RGB to YCbCr. A loopback device does not tell its reader which one was used.
enum class ColorMatrix : std::uint8_t { bt709, bt601 };

/// The ffmpeg command that sends raw 8-bit frames to a Video4Linux device.
std::vector<std::string> camera_command(const Path& device, Size size, int fps, ColorMatrix matrix);

/// Encodes sRGB frames with ffmpeg, as BT.709. The file appears only once `finish` has succeeded.
class VideoWriter {
public:
    VideoWriter(const Path& path, const VideoFormat& format,
                const std::optional<SoundClip>& sound = std::nullopt);

    /// Adds one RGBA frame with straight alpha, and with the codec's `bits` per channel.
    void add(std::span<const std::byte> frame);
    void finish();

private:
    [[noreturn]] void fail_with(const ProcessResult& result) const;

    Path path_;
    std::unique_ptr<PendingFile> file_; ///< Null for the standard output.
    Process ffmpeg_;                    ///< After `file_`, so that ffmpeg ends before the draft is removed.
};

} // namespace fernlight
