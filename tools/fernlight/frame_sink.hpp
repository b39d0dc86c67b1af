#pragma once

#include "fernlight/subcommands.hpp"
#include "formats/video.hpp"
#include "render/tiler.hpp"
#include "scene/show/cue_morph.hpp"

namespace fernlight::cli {

/// A frame that a studio has just exposed.
struct ExposedFrame {
    std::int64_t number = 0;
    std::span<const SceneFrame> takes;
    Still leading; ///< The scene that has most of it.
    std::function<void(double)>
        progress; ///< For work that is left, as `OfflineRenderer::render_frame` takes it.
};

/// Where `render` puts its frames: one picture, numbered pictures, or a video.
class FrameSink {
public:
    FrameSink() = default;
    virtual ~FrameSink() = default;
    FrameSink(const FrameSink&) = delete;
    FrameSink& operator=(const FrameSink&) = delete;

    /// Returns whether the frame shows anything. It is encoded while the next is drawn, so a failure to write
    /// it is thrown by the next call.
    virtual bool add(OfflineRenderer& offline, const ExposedFrame& frame) = 0;
    virtual void finish() = 0;
};

/// Fails now, before any work is done, if the output cannot be written. Only a video takes `sound`.
std::unique_ptr<FrameSink> open_frame_sink(const RenderArguments& arguments, Size size,
                                           const std::optional<SoundClip>& sound);

/// For PNGs that are drawn in tiles. The studio that it is given is their guide. `kernels` must outlive it.
std::unique_ptr<FrameSink> open_tiled_sink(const RenderArguments& arguments, gpu::KernelLibrary& kernels,
                                           const Tiler::Plan& plan);

} // namespace fernlight::cli
