#pragma once

#include "core/size.hpp"
#include "platform/process.hpp"

#include <memory>
#include <span>

namespace fernlight {

struct VideoCodec {
    std::string_view name;
    std::string_view encoder;    ///< As ffmpeg calls it.
    std::string_view extensions; ///< The containers that hold it. The first codec to name one is its default.
    int bits = 8;                ///< Per channel, of the frames that it is fed.
    int size_step = 1;           ///< Width and height must be multiples of this.
    std::string_view options;
    std::string_view pixel_format;
    std::string_view alpha_options;
    std::string_view alpha_pixel_format; ///< Empty if it has no alpha.
    std::string_view live_options;       ///< Quick, and with no frames held back.
};

std::span<const VideoCodec> video_codecs();

/// The name `-`, which takes raw frames in ffmpeg's own container, NUT.
inline bool is_standard_output(const Path& path) { return path == "-"; }
bool is_video(const Path& path);

/// `fps`; or, with a warning, the highest rate that players keep for such a file.
double playable_rate(const Path& path, double fps);

struct VideoFormat {
    const VideoCodec* codec = nullptr;
    Size size;
    double fps = 30;
    bool alpha = false;
};

/// Chooses the codec, by its name or else by the file's extension. A wrong combination is a `UsageError`.
VideoFormat choose_video_format(const Path& path, std::string_view codec, Size size, double fps, bool alpha);

/// The part of a sound file that goes with a film.
struct SoundClip {
    Path file;
    double start = 0;
    double seconds = 0; ///< Filled up with silence.
};

/// Frames that keep their own times, for a file that is playable wherever it breaks off. Feed it a
/// `timed_stream_header`, and a `timed_frame_header` before each 8-bit frame.
std::vector<std::string> recording_command(const Path& path, const VideoFormat& format);
std::string timed_stream_header(Size size, int fps);
std::string timed_frame_header(Size size, std::int64_t number);

/// How RGB becomes YCbCr. A loopback device does not tell its reader which was used.
enum class ColorMatrix : std::uint8_t { bt709, bt601 };

/// Takes plain 8-bit frames to a Video4Linux device.
std::vector<std::string> camera_command(const Path& device, Size size, int fps, ColorMatrix matrix);

/// Encodes sRGB frames with ffmpeg, as BT.709. The file appears only once `finish` has succeeded.
class VideoWriter {
public:
    VideoWriter(const Path& path, const VideoFormat& format,
                const std::optional<SoundClip>& sound = std::nullopt);

    /// One RGBA frame with straight alpha, in the codec's `bits`.
    void add(std::span<const std::byte> frame);
    void finish();

private:
    [[noreturn]] void fail_with(const ProcessResult& result) const;

    Path path_;
    std::unique_ptr<PendingFile> file_; ///< Null for the standard output.
    Process ffmpeg_;                    ///< After `file_`, so that it ends before the draft is removed.
};

} // namespace fernlight
