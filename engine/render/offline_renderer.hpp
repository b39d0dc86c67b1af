#pragma once

#include "core/picture.hpp"
#include "render/crossfader.hpp"
#include "render/renderer.hpp"
#include "render/shaders.hpp"

#include <array>
#include <functional>

namespace fernlight {

/// One scene's part in a frame.
struct Take {
    PreparedScene prepared;
    double time = 0;
    double weight = 1;
    /// Takes of one run are frames of one shot, and go on from each other's trails and lattices. Two that are
    /// less than three apart may be in use together.
    std::uint64_t run = 0;
};

/// Renders whole frames into memory, with no display. A frame is a pure function of what `expose` is given,
/// and if it has trails, of the frames that were developed since they were forgotten.
class Studio {
public:
    /// `kernels` must outlive it.
    explicit Studio(gpu::KernelLibrary& kernels);

    /// Computes a frame. `progress` is told the share that is done, often, and may throw to stop.
    void expose(const PreparedScene& prepared, const Shot& shot, std::uint64_t samples,
                const std::function<void(double)>& progress = {});

    /// The same for one or two scenes, which are mixed by their weights.
    void expose(std::span<const Take> takes, Size size, Purpose purpose, std::uint64_t samples,
                const std::function<void(double)>& progress = {});

    /// The same for one tile. `guide` has developed these takes whole, at any size.
    void expose_tile(const Studio& guide, std::span<const Take> takes, const Crop& tile,
                     std::uint64_t samples, const std::function<void(double)>& progress);

    /// Adds the last frame to the trails, in place of taking its picture.
    void skip_picture() { develop({}); }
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
    Picture<Channel> developed(Output output);

    void expose_each(std::span<const Take> takes, Shot shot, const Studio* guide, std::uint64_t samples,
                     const std::function<void(double)>& progress);
    void develop(Output output);

    struct Easel {
        Renderer renderer;
        std::uint64_t run = 0;
        gpu::Image picture;
    };

    std::array<Easel, 3> easels_;
    std::vector<std::pair<Easel*, double>> exposed_; ///< With their weights.
    Crossfader crossfader_;
    gpu::Image picture_;
    gpu::Commands commands_;
};

} // namespace fernlight
