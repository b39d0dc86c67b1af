#pragma once

#include "render/crossfader.hpp"
#include "render/flash/flash_limiter.hpp"
#include "show/frame_plan.hpp"

namespace fernlight {

/// From the decks' pictures to the output: crossfade, freeze, master level, flash limit and blackout.
class Master {
public:
    explicit Master(gpu::KernelLibrary& kernels)
        : device_(&kernels.device()), crossfader_(kernels), limiter_(kernels) {}

    /// Returns whether the output has changed. It stays as it is while an input has no picture.
    bool mix(gpu::Commands& commands, const FramePlan& plan, std::vector<Crossfader::Input> inputs,
             bool has_new_picture, double now);

    const gpu::Image& output() const { return limiter_.output(); }
    bool limiting() const { return limiter_.damping(); }

    /// Runs each pass once.
    void warm_up(gpu::Commands& commands);

private:
    gpu::Image blend(gpu::Commands& commands, std::vector<Crossfader::Input> inputs, double gain);

    const gpu::Device* device_;
    Crossfader crossfader_;
    FlashLimiter limiter_;
    gpu::Image mixed_;
    gpu::Image frozen_;
    std::vector<double> last_levels_;
};

} // namespace fernlight
