#pragma once

#include "fernlight/subcommands.hpp"
#include "formats/video.hpp"
#include "render/tiler.hpp"
#include "scene/show/cue_morph.hpp"

namespace fernlight::cli {

/// Describes the frame that an `OfflineRenderer` has just rendered.
struct RenderedFrame {
    std::int64_t number = 0;
    const OfflineFrame& scenes;
    Still leading; ///< The scene with the largest weight.
    /// Null unless the output is a PNG that is drawn in tiles. The renderer then holds only the guide
    /// picture, and the sink draws the tiles.
    Tiler* tiler = nullptr;
    /// Receives the fraction of the tiles that is done, and may throw to stop.
    std::function<void(double)> progress;
};

/// The destination of the frames of `render`: one picture, numbered pictures, or a video.
class FrameSink {
public:
    FrameSink() = default;
    virtual ~FrameSink() = default;
    FrameSink(const FrameSink&) = delete;
    FrameSink& operator=(const FrameSink&) = delete;

    /// Returns false if the frame is blank. A frame is encoded while the next one is drawn, so a write error
    /// may be thrown by the next call of `add` or `finish`.
    virtual bool add(OfflineRenderer& renderer, const RenderedFrame& frame) = 0;
    virtual void finish() = 0;
};

/// Throws if the output cannot be written. It needs no GPU, so that a bad path fails before any long work.
/// Only a video uses `sound`. `arguments` must outlive the sink.
std::unique_ptr<FrameSink> open_frame_sink(const RenderArguments& arguments, Size size,
                                           const std::optional<SoundClip>& sound);

} // namespace fernlight::cli
