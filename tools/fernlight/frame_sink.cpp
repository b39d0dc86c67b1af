#include "fernlight/frame_sink.hpp"

#include "fernlight/frame_names.hpp"
#include "formats/exr.hpp"
#include "formats/jpeg.hpp"
#include "formats/npy.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "formats/video.hpp"
#include "platform/standard_streams.hpp"

#include <algorithm>
#include <future>

namespace fernlight::cli {
namespace {

/// Whether the pixels are not all the same.
template <typename Channel>
bool has_detail(const Picture<Channel>& picture) {
    return !std::equal(picture.channels.begin() + 4, picture.channels.end(), picture.channels.begin());
}

/// Whether any item is not 0.
bool has_detail(const Array& array) {
    return std::visit(
        [](const auto& items) { return std::ranges::any_of(items, [](auto item) { return item != 0; }); },
        array.items);
}

/// Runs one task at a time on another thread. `add` first waits for the previous task.
class BackgroundTask {
public:
    template <typename Work>
    void add(Work work) {
        finish();
        running_ = std::async(std::launch::async, std::move(work));
    }

    /// Waits for the last task, and rethrows its exception.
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
            throw UsageError(located({arguments.output},
                                     "the output must be .png, .jpg, .exr, .svg or .npy, or a video: "
                                     ".mp4, .webm, .gif, .mov, .mkv or .avi"));
        }
        if (!arguments.codec.empty()) {
            throw UsageError("--codec works only for videos");
        }
        if (is_jpeg() && (arguments.alpha || arguments.depth != 8)) {
            throw UsageError("a JPEG has 8 bits per channel and no alpha; write a PNG instead");
        }
        const PendingFile write_check(path_of(0));
    }

    bool add(OfflineRenderer& renderer, const RenderedFrame& frame) override {
        if (frame.tiler != nullptr) {
            return arguments_->depth == 16 ? write_tiles<std::uint16_t>(renderer, frame)
                                           : write_tiles<std::uint8_t>(renderer, frame);
        }
        const bool alpha = arguments_->alpha;
        const auto write = [&](auto content, auto encode) {
            const bool has_content = has_detail(content);
            encoding_.add([path = path_of(frame.number), content = std::move(content), encode] {
                write_file(path, encode(content));
            });
            return has_content;
        };
        if (extension_ == ".npy") {
            return write(renderer.raw_data(), encode_npy);
        }
        if (is_jpeg()) {
            return write(renderer.picture8(), encode_jpeg);
        }
        if (extension_ == ".exr") {
            return write(renderer.linear_picture(alpha),
                         [=](const auto& picture) { return encode_exr(picture, alpha); });
        }
        const auto png = [alpha, scene = scene_text(frame)](const auto& picture) {
            return encode_png(picture, alpha, scene);
        };
        return arguments_->depth == 16 ? write(renderer.picture16(alpha), png)
                                       : write(renderer.picture8(alpha), png);
    }

    void finish() override { encoding_.finish(); }

private:
    bool is_jpeg() const { return extension_ == ".jpg" || extension_ == ".jpeg"; }
    Path path_of(std::int64_t frame) const { return path_of_frame(arguments_->output, frame); }

    template <typename Channel>
    bool write_tiles(OfflineRenderer& guide, const RenderedFrame& frame) const {
        PngWriter png(path_of(frame.number), {size_, arguments_->depth, arguments_->alpha},
                      scene_text(frame));
        BackgroundTask encoding; // Declared after `png`, so that its task ends before `png` is destroyed.
        bool has_content = false;
        const auto take_rows = [&](Picture<Channel> strip) {
            has_content = has_content || has_detail(strip);
            encoding.add([&png, strip = std::move(strip)] { png.add(strip); });
        };
        frame.tiler->draw<Channel>(guide, frame.scenes, arguments_->alpha, take_rows, frame.progress);
        encoding.finish();
        png.finish();
        return has_content;
    }

    const RenderArguments* arguments_;
    Size size_;
    std::string extension_;
    BackgroundTask encoding_;
};

class VideoSink final : public FrameSink {
public:
    VideoSink(const Path& path, const VideoFormat& format, const std::optional<SoundClip>& sound)
        : format_(format), writer_(path, format, sound) {}

    bool add(OfflineRenderer& renderer, const RenderedFrame& /*frame*/) override {
        const auto encode = [&](auto picture) {
            const bool has_content = has_detail(picture);
            encoding_.add([this, picture = std::move(picture)] {
                writer_.add(std::as_bytes(std::span(picture.channels)));
            });
            return has_content;
        };
        return format_.codec->bits == 16 ? encode(renderer.picture16(format_.alpha))
                                         : encode(renderer.picture8(format_.alpha));
    }

    void finish() override {
        encoding_.finish();
        writer_.finish();
    }

private:
    VideoFormat format_;
    VideoWriter writer_;
    BackgroundTask encoding_;
};

} // namespace

std::unique_ptr<FrameSink> open_frame_sink(const RenderArguments& arguments, Size size,
                                           const std::optional<SoundClip>& sound) {
    if (is_standard_output(arguments.output) && stdout_is_terminal()) {
        throw UsageError("'-' sends raw frames to another program, as in: -o - | ffmpeg -i - video.mp4");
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
