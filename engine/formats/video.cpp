#include "formats/video.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "core/text.hpp"
#include "platform/ffmpeg.hpp"

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

constexpr auto codecs = std::to_array<VideoCodec>({
    {"prores", "prores_ks", ".mov", 16, 2, "-profile:v hq -vendor apl0", "yuv422p10le",
     "-profile:v 4444 -vendor apl0", "yuva444p10le", "-profile:v lt -qscale:v 6"},
    {"h264", "libx264", ".mp4 .mkv .mov", 8, 2, "-crf 16 -preset fast", "yuv420p", "", "",
     "-crf 18 -preset ultrafast -tune zerolatency"},
    {"vp9", "libvpx-vp9", ".webm .mkv", 8, 2, "-crf 22 -b:v 0 -cpu-used 4 -row-mt 1", "yuv420p",
     "-crf 22 -b:v 0 -cpu-used 4 -row-mt 1 -auto-alt-ref 0", "yuva420p",
     "-crf 26 -b:v 0 -deadline realtime -cpu-used 8 -lag-in-frames 0 -row-mt 1"},
    {"hap", "hap", ".mov .avi", 8, 4, "-format hap_q", "rgba", "-format hap_alpha", "rgba", "-format hap"},
    {"gif", "gif", ".gif", 8, 1, "-loop 0", "pal8", "", "", "-loop 0"},
    {"raw", "rawvideo", "-", 8, 1, "", "rgba", "", "rgba", ""},
});

/// The extension, or `-` for the standard output.
std::string container_of(const Path& path) { return is_standard_output(path) ? "-" : extension_of(path); }

bool fits(const VideoCodec& codec, const Path& path) {
    const std::vector<std::string_view> extensions = split_words(codec.extensions);
    return std::ranges::find(extensions, container_of(path)) != extensions.end();
}

std::string color_options(std::string_view pixel_format) {
    if (pixel_format == "pal8") {
        // Each frame gets its own palette, because one palette for the whole video would keep all frames in
        // memory.
        return "-vf "
               "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=bayer:bayer_"
               "scale=4";
    }
    // ProRes takes its tags from the frames, and the other codecs from the stream.
    constexpr std::string_view tags =
        "setparams=color_primaries=bt709:color_trc=bt709 -color_primaries bt709 -color_trc bt709";
    if (pixel_format == "rgba") {
        return fmt::format("-vf {}", tags);
    }
    return fmt::format(
        "-vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_inp,"
        "format={},setparams=colorspace=bt709,{} -colorspace bt709 -color_range tv",
        pixel_format, tags);
}

std::string container_options(const std::string& extension, bool live) {
    if (extension == "-") {
        return "-f nut";
    }
    if (extension == ".mp4" || extension == ".mov") {
        return fmt::format("-movflags {}+write_colr -f {}", live ? "+frag_keyframe+empty_moov" : "+faststart",
                           extension.substr(1));
    }
    const bool in_clusters = live && (extension == ".mkv" || extension == ".webm");
    return fmt::format("{} -f {}", in_clusters ? "-cluster_time_limit 500" : "",
                       extension == ".mkv" ? "matroska" : extension.substr(1));
}

std::string sound_options(const std::string& extension, const SoundClip& sound) {
    if (extension == ".gif") {
        return "-map 0:v";
    }
    // Opus rejects other channel layouts, even with the same number of channels.
    const std::string_view compressed =
        extension == ".webm" ? ",aformat=channel_layouts=mono|stereo|5.1|7.1 -c:a libopus -b:a 192k"
                             : " -c:a aac -b:a 256k";
    const bool is_uncompressed = extension == ".mov" || extension == ".avi" || extension == "-";
    return fmt::format("-map 0:v -map 1:a:0 -map_metadata -1 -max_error_rate 1 -af "
                       "asetpts=N/SR/TB,apad,atrim=start={:.6f}:duration={:.6f},asetpts=N/SR/TB{}",
                       sound.start, sound.seconds, is_uncompressed ? " -c:a pcm_s16le" : compressed);
}

// Only fixed options are split into words. A file name always stays one argument.
std::vector<std::string> video_file_command(const Path& path, const std::string& target,
                                            const VideoFormat& format,
                                            const std::optional<SoundClip>& sound) {
    if (!find_program("ffmpeg")) {
        fail_at({path.string()},
                "writing video needs ffmpeg, which is not in PATH; install it, or write frames "
                "with a name like frame%05d.png");
    }
    const VideoCodec& codec = *format.codec;
    std::vector<std::string> command =
        ffmpeg_command("writing video",
                       fmt::format("-y -f rawvideo -pix_fmt {} -video_size {}x{} -framerate {:.6f} -i pipe:0",
                                   codec.bits == 8 ? "rgba" : "rgba64le", format.size.width,
                                   format.size.height, format.fps));
    if (sound) {
        command.insert(command.end(), {"-protocol_whitelist", "file", "-i", "file:" + sound->file.string()});
        append_options(command, sound_options(container_of(path), *sound));
    }
    append_options(command,
                   fmt::format("{} -c:v {} {} -fflags +bitexact -flags:v +bitexact {}",
                               color_options(format.alpha ? codec.alpha_pixel_format : codec.pixel_format),
                               codec.encoder, format.alpha ? codec.alpha_options : codec.options,
                               container_options(container_of(path), false)));
    command.push_back(target);
    return command;
}

std::unique_ptr<PendingFile> draft_for(const Path& path) {
    return is_standard_output(path) ? nullptr : std::make_unique<PendingFile>(path);
}

/// On a full disk, ffmpeg 5 prints one of these errors and still exits with 0. Its other errors with that
/// status are about damage in the sound file, which it skips as a player would.
bool reports_failed_write(std::string_view errors) {
    return std::ranges::any_of(
        std::array{"Error writing", "Error closing", "Error muxing", "av_interleaved_write_frame"},
        [&](const char* words) { return errors.find(words) != std::string_view::npos; });
}

void append_little_endian(std::string& bytes, std::uint64_t number, int count) {
    for (; count > 0; --count, number >>= 8U) {
        bytes += static_cast<char>(number & 0xFFU);
    }
}

} // namespace

std::span<const VideoCodec> video_codecs() { return codecs; }

bool is_video(const Path& path) {
    return std::ranges::any_of(codecs, [&](const VideoCodec& codec) { return fits(codec, path); });
}

double playable_rate(const Path& path, double fps) {
    constexpr double fastest_gif = 50;
    if (extension_of(path) != ".gif" || fps <= fastest_gif) {
        return fps;
    }
    log::warning(
        located({path.string()},
                fmt::format("players slow down a GIF of more than {0:g} frames a second, so it gets {0:g}",
                            fastest_gif)));
    return fastest_gif;
}

VideoFormat choose_video_format(const Path& path, std::string_view codec, Size size, double fps, bool alpha) {
    std::vector<std::string_view> possible;
    for (const VideoCodec& candidate : codecs) {
        if (!fits(candidate, path)) {
            continue;
        }
        possible.push_back(candidate.name);
        if (!codec.empty() && !same_ignoring_case(codec, candidate.name)) {
            continue;
        }
        if (alpha && candidate.alpha_pixel_format.empty()) {
            throw UsageError(
                fmt::format("{} has no alpha; write .mov or .webm, or PNG frames", candidate.name));
        }
        if (const int step = candidate.size_step; size.width % step != 0 || size.height % step != 0) {
            throw UsageError(fmt::format(
                "{} needs a width and height that are multiples of {}; try --size {}x{}", candidate.name,
                step, (size.width / step + (size.width % step != 0 ? 1 : 0)) * step,
                (size.height / step + (size.height % step != 0 ? 1 : 0)) * step));
        }
        return {&candidate, size, fps, alpha};
    }
    throw UsageError(fmt::format("{} cannot hold '{}'; its codecs are {}",
                                 is_standard_output(path) ? "the standard output"
                                                          : fmt::format("a {} file", extension_of(path)),
                                 excerpt(codec), join(possible, ", ")));
}

std::vector<std::string> recording_command(const Path& path, const VideoFormat& format) {
    const VideoCodec& codec = *format.codec;
    std::vector<std::string> command = ffmpeg_command(
        "recording",
        fmt::format(
            "-y -probesize 32 -analyzeduration 0 -f ivf -c:v rawvideo -i pipe:0 -fps_mode vfr {} -c:v {} {} "
            "-force_key_frames expr:gte(t,n_forced) -flush_packets 1 {}",
            color_options(codec.pixel_format), codec.encoder, codec.live_options,
            container_options(extension_of(path), true)));
    command.push_back("file:" + path.string());
    return command;
}

// The stream is IVF, the simplest container that has time stamps.
std::string timed_stream_header(Size size, int fps) {
    std::string bytes("DKIF\0\0\x20\0RGBA", 12);
    append_little_endian(bytes, size.width, 2);
    append_little_endian(bytes, size.height, 2);
    append_little_endian(bytes, fps, 4);
    append_little_endian(bytes, 1, 12);
    return bytes;
}

std::string timed_frame_header(Size size, std::int64_t number) {
    std::string bytes;
    append_little_endian(bytes, 4 * size.area(), 4);
    append_little_endian(bytes, number, 8);
    return bytes;
}

std::vector<std::string> camera_command(const Path& device, Size size, int fps, ColorMatrix matrix) {
    std::vector<std::string> command = ffmpeg_command(
        "a video device",
        fmt::format(
            "-f rawvideo -pix_fmt rgba -video_size {}x{} -framerate {} -i pipe:0 -vf "
            "scale=out_color_matrix={}:out_range=tv:flags=bicubic+accurate_rnd,format=yuyv422 -f v4l2",
            size.width, size.height, fps, matrix == ColorMatrix::bt709 ? "bt709" : "bt601"));
    command.push_back(std::filesystem::absolute(device).string());
    return command;
}

VideoWriter::VideoWriter(const Path& path, const VideoFormat& format, const std::optional<SoundClip>& sound)
    : path_(path), file_(draft_for(path)),
      ffmpeg_(video_file_command(path, file_ ? "file:" + file_->draft().string() : "pipe:1", format, sound),
              {}, file_ ? Stdout::kept : Stdout::inherited) {}

void VideoWriter::add(std::span<const std::byte> frame) {
    if (!ffmpeg_.feed({reinterpret_cast<const char*>(frame.data()), frame.size()})) {
        fail_with(ffmpeg_.wait());
    }
}

void VideoWriter::finish() {
    const ProcessResult result = ffmpeg_.wait();
    if (result.status != 0 || reports_failed_write(result.errors)) {
        fail_with(result);
    }
    if (!result.errors.empty()) {
        log::debug("ffmpeg: " + result.errors);
    }
    if (file_) {
        file_->commit();
    }
}

void VideoWriter::fail_with(const ProcessResult& result) const {
    if (result.errors.find("Unknown encoder") != std::string::npos) {
        fail_at({path_.string()}, "this ffmpeg was built without an encoder that the file needs; `fernlight "
                                  "doctor` lists its codecs, and --codec picks another");
    }
    // The cause comes last, after any errors about the sound file.
    constexpr std::size_t longest = 600;
    const std::string_view errors = trim(result.errors);
    const std::size_t start = errors.size() > longest ? errors.find('\n', errors.size() - longest) + 1 : 0;
    fail_at({file_ ? path_.string() : "the standard output"}, "ffmpeg failed (status {}){}{}", result.status,
            errors.empty() ? "" : ": ", errors.substr(start, longest));
}

} // namespace fernlight
