#pragma once

#include "core/picture.hpp"
#include "render/renderer.hpp"
#include "render/shaders.hpp"

#include <functional>

namespace fernlight {

/// Renders whole frames into memory, with no display. A frame is a pure function of what `expose` is given.
class Studio {
public:
    /// `kernels` must outlive it.
    explicit Studio(gpu::KernelLibrary& kernels);

    /// Computes a frame. `progress` is told the share that is done, often, and may throw to stop.
    void expose(const PreparedScene& prepared, const Shot& shot, std::uint64_t samples,
                const std::function<void(double)>& progress = {});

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

    Renderer renderer_;
    gpu::Image picture_;
    gpu::Commands commands_;
};

} // namespace fernlight
