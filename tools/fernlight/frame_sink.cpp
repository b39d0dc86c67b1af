#include "fernlight/frame_sink.hpp"

#include "core/text.hpp"
#include "formats/exr.hpp"
#include "formats/npy.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "formats/video.hpp"

#include <algorithm>

namespace fernlight::cli {
namespace {

/// A file name with `%d` or `%05d` in it. Any other `%` is just a letter.
struct NumberedName {
    std::string before;
    std::string after;
    int digits = 0;

    static std::optional<NumberedName> parse(const std::string& name) {
        const std::size_t start = name.size() - Path(name).filename().string().size();
        for (std::size_t mark = name.find('%', start); mark != std::string::npos;
             mark = name.find('%', mark + 1)) {
            const std::size_t end = name.find_first_not_of("0123456789", mark + 1);
            const std::string width = name.substr(mark + 1, end - mark - 1);
            if (end != std::string::npos && name[end] == 'd' &&
                (width.empty() || (width.size() <= 3 && width[0] == '0'))) {
                return NumberedName{name.substr(0, mark), name.substr(end + 1),
                                    static_cast<int>(parse_integer(width).value_or(1))};
            }
        }
        return std::nullopt;
    }

    Path with(std::int64_t number) const {
        return fmt::format("{}{:0{}}{}", before, number, std::max(digits, 1), after);
    }
};

template <typename Channel>
bool varies(const Picture<Channel>& picture) {
    return !std::equal(picture.channels.begin() + 4, picture.channels.end(), picture.channels.begin());
}

class PictureSink final : public FrameSink {
public:
    explicit PictureSink(const RenderArguments& arguments)
        : arguments_(&arguments), extension_(extension_of(arguments.output)) {
        if (extension_ != ".png" && extension_ != ".exr" && extension_ != ".npy") {
            throw UsageError(located({arguments.output},
                                     "this scene renders to .png, .exr, .svg, .npy, or the videos .mp4, "
                                     ".webm, .gif, .mov, .mkv and .avi"));
        }
        if (!arguments.codec.empty()) {
            throw UsageError("--codec is for videos");
        }
        const PendingFile trial(path_of(0));
    }

    bool add(Studio& studio, std::int64_t frame, const Still& leading) override {
        const bool alpha = arguments_->alpha;
        if (extension_ == ".npy") {
            const Array array = studio.raw_data();
            write_file(path_of(frame), encode_npy(array));
            return std::visit(
                [](const auto& items) {
                    return std::ranges::any_of(items, [](auto item) { return item != 0; });
                },
                array.items);
        }
        if (extension_ == ".exr") {
            const Picture<float> picture = studio.linear_picture(alpha);
            write_file(path_of(frame), encode_exr(picture, alpha));
            return varies(picture);
        }
        const auto write_png = [&](const auto& picture) {
            write_file(path_of(frame),
                       encode_png(picture, alpha, toml_for_picture(leading.prepared.scene, leading.time)));
            return varies(picture);
        };
        return arguments_->depth == 16 ? write_png(studio.picture16(alpha))
                                       : write_png(studio.picture8(alpha));
    }

private:
    Path path_of(std::int64_t frame) const { return path_of_frame(arguments_->output, frame); }

    const RenderArguments* arguments_;

    std::string extension_;
};

class VideoSink final : public FrameSink {
public:
    VideoSink(const Path& path, const VideoFormat& format, const std::optional<SoundClip>& sound)
        : format_(format), writer_(path, format, sound) {}

    bool add(Studio& studio, std::int64_t /*frame*/, const Still& /*leading*/) override {
        const auto feed = [&](const auto& picture) {
            writer_.add(std::as_bytes(std::span(picture.channels)));
            return varies(picture);
        };
        return format_.codec->bits == 16 ? feed(studio.picture16(format_.alpha))
                                         : feed(studio.picture8(format_.alpha));
    }

    void finish() override { writer_.finish(); }

private:
    VideoFormat format_;
    VideoWriter writer_;
};

} // namespace

Path path_of_frame(const std::string& output, std::int64_t frame) {
    const std::optional<NumberedName> numbered = NumberedName::parse(output);
    if (!numbered) {
        return output;
    }
    std::error_code reported_on_writing;
    std::filesystem::create_directories(numbered->with(frame).parent_path(), reported_on_writing);
    return numbered->with(frame);
}

bool is_film(const std::string& output) { return is_video(output) || NumberedName::parse(output); }

std::unique_ptr<FrameSink> open_frame_sink(const RenderArguments& arguments, Size size,
                                           const std::optional<SoundClip>& sound) {
    if (is_video(arguments.output)) {
        return std::make_unique<VideoSink>(
            arguments.output,
            choose_video_format(arguments.output, arguments.codec, size, arguments.fps, arguments.alpha),
            sound);
    }
    return std::make_unique<PictureSink>(arguments);
}

} // namespace fernlight::cli
