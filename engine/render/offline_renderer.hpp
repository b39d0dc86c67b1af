#pragma once

#include "core/picture.hpp"
#include "render/crossfader.hpp"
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
    /// Takes of one run are frames of one shot, and go on from each other's trails and lattices. Two that are
    /// less than three apart may be in use together.
    std::uint64_t run = 0;
};

/// Renders whole frames into memory, with no display. A frame is a pure function of what `render_frame` is
/// given, and if it has trails, of the frames that were developed since they were forgotten.
class OfflineRenderer {
public:
    /// `kernels` must outlive it.
    explicit OfflineRenderer(gpu::KernelLibrary& kernels);

    /// Computes a frame. `progress` is told the share that is done, often, and may throw to stop.
    void render_frame(const PreparedScene& prepared, const FrameRequest& shot, std::uint64_t samples,
                      const std::function<void(double)>& progress = {});

    /// The same for one or two scenes, which are mixed by their weights.
    void render_frame(std::span<const SceneFrame> takes, Size size, Purpose purpose, std::uint64_t samples,
                      const std::function<void(double)>& progress = {});

    /// The same for one tile. `guide` has developed these takes whole, at any size.
    void render_tile(const OfflineRenderer& guide, std::span<const SceneFrame> takes, const Crop& tile,
                     std::uint64_t samples, const std::function<void(double)>& progress);

    /// Adds the last frame to the trails, in place of taking its picture.
    void skip_picture() { resolve({}); }
    void forget_trails();

    /// The last frame, in one of several forms.
    Picture8 picture8(bool transparent = false);
    Picture16 picture16(bool transparent = false);
    Picture<float> linear_picture(bool transparent = false);
    Array raw_data();

    /// Waits until the device has done all that was asked.
    void finish() { commands_.finish(); }

private:
    template <typename Channel>
    Picture<Channel> resolved(Output output);

    void render_each(std::span<const SceneFrame> takes, FrameRequest shot, const OfflineRenderer* guide,
                     std::uint64_t samples, const std::function<void(double)>& progress);
    void resolve(Output output);

    struct Slot {
        Renderer renderer;
        std::uint64_t run = 0;
        gpu::Image picture;
    };

    std::array<Slot, 3> slots_;
    std::vector<std::pair<Slot*, double>> exposed_; ///< With their weights.
    Crossfader crossfader_;
    gpu::Image picture_;
    gpu::Commands commands_;
};

} // namespace fernlight
