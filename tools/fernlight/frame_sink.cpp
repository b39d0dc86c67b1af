#include "fernlight/frame_sink.hpp"

#include "fernlight/frame_names.hpp"
#include "formats/exr.hpp"
#include "formats/jpeg.hpp"
#include "formats/npy.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "formats/video.hpp"
#include "platform/system.hpp"

#include <algorithm>
#include <future>

namespace fernlight::cli {
namespace {

template <typename Channel>
bool varies(const Picture<Channel>& picture) {
    return !std::equal(picture.channels.begin() + 4, picture.channels.end(), picture.channels.begin());
}

bool varies(const Array& array) {
    return std::visit(
        [](const auto& items) { return std::ranges::any_of(items, [](auto item) { return item != 0; }); },
        array.items);
}

/// Runs one piece of work at a time, beside the thread that hands them over.
class Backlog {
public:
    template <typename Work>
    void add(Work work) {
        finish();
        running_ = std::async(std::launch::async, std::move(work));
    }

    /// Rethrows what the last one threw.
    void finish() {
        if (running_.valid()) {
            running_.get();
        }
    }

private:
    std::future<void> running_;
};

std::string scene_text(const RenderedFrame& frame) {
    return toml_for_picture(frame.leading.prepared.scene, frame.leading.time);
}

class PictureSink final : public FrameSink {
public:
    PictureSink(const RenderArguments& arguments, Size size)
        : arguments_(&arguments), size_(size), extension_(extension_of(arguments.output)) {
        if (extension_ != ".png" && extension_ != ".exr" && extension_ != ".npy" && !is_jpeg()) {
            throw UsageError(located(
                {arguments.output}, "this scene renders to .png, .jpg, .exr, .svg, .npy, or the videos .mp4, "
                                    ".webm, .gif, .mov, .mkv and .avi"));
        }
        if (!arguments.codec.empty()) {
            throw UsageError("--codec is for videos");
        }
        if (is_jpeg() && (arguments.alpha || arguments.depth != 8)) {
            throw UsageError("a JPEG has 8 bits and no alpha; write a PNG");
        }
        const PendingFile trial(path_of(0));
    }

    bool add(OfflineRenderer& offline, const RenderedFrame& frame) override {
        if (frame.tiler != nullptr) {
            return arguments_->depth == 16 ? write_tiles<std::uint16_t>(offline, frame)
                                           : write_tiles<std::uint8_t>(offline, frame);
        }
        const bool alpha = arguments_->alpha;
        const auto write = [&](auto content, auto encode) {
            const bool shows_something = varies(content);
            backlog_.add([path = path_of(frame.number), content = std::move(content), encode] {
                write_file(path, encode(content));
            });
            return shows_something;
        };
        if (extension_ == ".npy") {
            return write(offline.raw_data(), encode_npy);
        }
        if (is_jpeg()) {
            return write(offline.picture8(), encode_jpeg);
        }
        if (extension_ == ".exr") {
            return write(offline.linear_picture(alpha),
                         [=](const auto& picture) { return encode_exr(picture, alpha); });
        }
        const auto png = [alpha, scene = scene_text(frame)](const auto& picture) {
            return encode_png(picture, alpha, scene);
        };
        return arguments_->depth == 16 ? write(offline.picture16(alpha), png)
                                       : write(offline.picture8(alpha), png);
    }

    void finish() override { backlog_.finish(); }

private:
    bool is_jpeg() const { return extension_ == ".jpg" || extension_ == ".jpeg"; }
    Path path_of(std::int64_t frame) const { return path_of_frame(arguments_->output, frame); }

    template <typename Channel>
    bool write_tiles(OfflineRenderer& guide, const RenderedFrame& frame) const {
        PngWriter png(path_of(frame.number), {size_, arguments_->depth, arguments_->alpha},
                      scene_text(frame));
        Backlog encoding; // Declared after `png`, so that its task ends before `png` is destroyed.
        bool shows_something = false;
        const auto take_rows = [&](Picture<Channel> strip) {
            shows_something = shows_something || varies(strip);
            encoding.add([&png, strip = std::move(strip)] { png.add(strip); });
        };
        frame.tiler->draw<Channel>(guide, frame.scenes, arguments_->alpha, take_rows, frame.progress);
        encoding.finish();
        png.finish();
        return shows_something;
    }

    const RenderArguments* arguments_;
    Size size_;
    std::string extension_;
    Backlog backlog_;
};

class VideoSink final : public FrameSink {
public:
    VideoSink(const Path& path, const VideoFormat& format, const std::optional<SoundClip>& sound)
        : format_(format), writer_(path, format, sound) {}

    bool add(OfflineRenderer& offline, const RenderedFrame& /*frame*/) override {
        const auto feed = [&](auto picture) {
            const bool shows_something = varies(picture);
            backlog_.add([this, picture = std::move(picture)] {
                writer_.add(std::as_bytes(std::span(picture.channels)));
            });
            return shows_something;
        };
        return format_.codec->bits == 16 ? feed(offline.picture16(format_.alpha))
                                         : feed(offline.picture8(format_.alpha));
    }

    void finish() override {
        backlog_.finish();
        writer_.finish();
    }

private:
    VideoFormat format_;
    VideoWriter writer_;
    Backlog backlog_;
};

} // namespace

std::unique_ptr<FrameSink> open_frame_sink(const RenderArguments& arguments, Size size,
                                           const std::optional<SoundClip>& sound) {
    if (is_standard_output(arguments.output) && stdout_is_terminal()) {
        throw UsageError("'-' sends raw frames to another program, as in: -o - | ffmpeg -i - film.mp4");
    }
    if (is_video(arguments.output)) {
        return std::make_unique<VideoSink>(
            arguments.output,
            choose_video_format(arguments.output, arguments.codec, size, arguments.fps, arguments.alpha),
            sound);
    }
    return std::make_unique<PictureSink>(arguments, size);
}

} // namespace fernlight::cli
