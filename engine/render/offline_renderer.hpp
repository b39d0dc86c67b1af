#pragma once

#include "core/picture.hpp"
#include "render/mixer.hpp"
#include "render/renderer.hpp"
#include "render/shaders.hpp"

#include <array>
#include <functional>

namespace fernlight {

/// One scene's part in a frame.
struct SceneFrame {
    PreparedScene prepared;
    double time = 0;
    double weight = 1;
    /// Frames with the same clip number continue each other's trails and lattices. Clips whose numbers differ
    /// by less than three may be in use together.
    std::uint64_t clip = 0;
};

/// What one frame of a file shows.
struct OfflineFrame {
    std::vector<SceneFrame> scenes; ///< One, or two with the outgoing one first.
    const Transition* transition = &fade_transition();
};

/// Renders whole frames into memory, with no display. A frame depends only on the arguments of
/// `render_frame`, and, if it has trails, on the frames that were resolved since `clear_history`.
class OfflineRenderer {
public:
    /// Is called often with the fraction that is done. It may throw to stop the rendering.
    using Progress = std::function<void(double)>;

    /// `kernels` must outlive the renderer.
    explicit OfflineRenderer(gpu::KernelLibrary& kernels);

    void render_frame(const PreparedScene& prepared, const FrameRequest& request, std::uint64_t samples,
                      const Progress& progress = {});
    void render_frame(const OfflineFrame& frame, Size size, Purpose purpose, std::uint64_t samples,
                      const Progress& progress = {});
    /// `guide` must have resolved the whole of this frame, at any size.
    void render_tile(const OfflineRenderer& guide, const OfflineFrame& frame, const Crop& tile,
                     std::uint64_t samples, const Progress& progress);

    /// Adds the last frame to the trails, without reading its picture back.
    void skip_picture() { resolve({}); }
    void clear_history();

    /// These return the last frame.
    Picture8 picture8(bool transparent = false);
    Picture16 picture16(bool transparent = false);
    Picture<float> linear_picture(bool transparent = false);
    Array raw_data();

    /// Waits until the device has finished all work.
    void finish() { commands_.finish(); }

private:
    struct Slot {
        Renderer renderer;
        std::uint64_t clip = 0;
        double weight = 1;
        gpu::Image light;
    };

    template <typename Channel>
    Picture<Channel> read_back(Output output);
    void render_scenes(const OfflineFrame& frame, FrameRequest request, const OfflineRenderer* guide,
                       std::uint64_t samples, const Progress& progress);
    void resolve(Output output);

    std::array<Slot, 3> slots_;
    std::vector<Slot*> rendered_; ///< The slots of the last frame's scenes.
    const Transition* transition_ = nullptr;
    std::optional<Crop> tile_;
    Mixer mixer_;
    gpu::Image picture_;
    gpu::Commands commands_;
};

} // namespace fernlight
