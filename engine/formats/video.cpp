#include "formats/video.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

constexpr auto codecs = std::to_array<VideoCodec>({
    {"prores", "prores_ks", ".mov", 16, 2, "-profile:v hq -vendor apl0", "yuv422p10le",
     "-profile:v 4444 -vendor apl0", "yuva444p10le"},
    {"h264", "libx264", ".mp4 .mkv .mov", 8, 2, "-crf 16 -preset fast", "yuv420p", "", ""},
    {"vp9", "libvpx-vp9", ".webm .mkv", 8, 2, "-crf 22 -b:v 0 -cpu-used 4 -row-mt 1", "yuv420p",
     "-crf 22 -b:v 0 -cpu-used 4 -row-mt 1 -auto-alt-ref 0", "yuva420p"},
    {"hap", "hap", ".mov .avi", 8, 4, "-format hap_q", "rgba", "-format hap_alpha", "rgba"},
    {"gif", "gif", ".gif", 8, 1, "-loop 0", "pal8", "", ""},
});

bool fits(const VideoCodec& codec, const Path& path) {
    const std::vector<std::string_view> extensions = split_words(codec.extensions);
    return std::ranges::find(extensions, extension_of(path)) != extensions.end();
}

std::string color_options(std::string_view pixel_format) {
    if (pixel_format == "pal8") {
        // A palette for each frame, since one for the whole film would keep all frames in memory.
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

std::string container_options(const std::string& extension) {
    if (extension == ".mp4" || extension == ".mov") {
        return fmt::format("-movflags +faststart+write_colr -f {}", extension.substr(1));
    }
    return "-f " + (extension == ".mkv" ? "matroska" : extension.substr(1));
}

std::vector<std::string> ffmpeg_arguments(const Path& path, const Path& draft, const VideoFormat& format) {
    const std::optional<Path> program = find_program("ffmpeg");
    if (!program) {
        fail_at({path.string()},
                "writing video needs ffmpeg, which is not in PATH; install it, or write frames "
                "with a name like frame%05d.png");
    }
    const VideoCodec& codec = *format.codec;
    // Only our own words are split here. The file's name stays one argument.
    const std::string options = fmt::format(
        "-hide_banner -loglevel error -y -f rawvideo -pix_fmt {} -video_size {}x{} -framerate {:.6f} -i "
        "pipe:0 "
        "{} -c:v {} {} -fflags +bitexact -flags:v +bitexact {}",
        codec.bits == 8 ? "rgba" : "rgba64le", format.size.width, format.size.height, format.fps,
        color_options(format.alpha ? codec.alpha_pixel_format : codec.pixel_format), codec.encoder,
        format.alpha ? codec.alpha_options : codec.options, container_options(extension_of(path)));
    std::vector<std::string> arguments{program->string()};
    for (const std::string_view word : split_words(options)) {
        arguments.emplace_back(word);
    }
    arguments.push_back("file:" + draft.string());
    return arguments;
}

} // namespace

std::span<const VideoCodec> video_codecs() { return codecs; }

bool is_video(const Path& path) {
    return std::ranges::any_of(codecs, [&](const VideoCodec& codec) { return fits(codec, path); });
}

VideoFormat choose_video_format(const Path& path, std::string_view codec, Size size, double fps, bool alpha) {
    std::vector<std::string_view> offered;
    for (const VideoCodec& candidate : codecs) {
        if (!fits(candidate, path)) {
            continue;
        }
        offered.push_back(candidate.name);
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
    throw UsageError(fmt::format("a {} file cannot hold '{}'; its codecs are {}", extension_of(path),
                                 excerpt(codec), join(offered, ", ")));
}

VideoWriter::VideoWriter(const Path& path, const VideoFormat& format)
    : path_(path), file_(path), ffmpeg_(ffmpeg_arguments(path, file_.draft(), format)) {}

void VideoWriter::add(std::span<const std::byte> frame) {
    if (!ffmpeg_.feed({reinterpret_cast<const char*>(frame.data()), frame.size()})) {
        fail_with(ffmpeg_.wait());
    }
}

void VideoWriter::finish() {
    // On a full disk, some versions report the error and still exit with 0.
    if (const ProcessResult result = ffmpeg_.wait();
        result.status != 0 || result.errors.find("Error ") != std::string::npos) {
        fail_with(result);
    }
    file_.commit();
}

void VideoWriter::fail_with(const ProcessResult& result) const {
    fail_at({path_.string()}, "ffmpeg failed (status {}): {}", result.status,
            trim(result.errors).substr(0, 600));
}

} // namespace fernlight
