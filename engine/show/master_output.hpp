#pragma once

#include "render/flash/flash_limiter.hpp"
#include "render/mixer.hpp"
#include "show/frame_plan.hpp"

namespace fernlight {

/// Turns the pictures of the cues on air into the live output: it applies the freeze, the mixer with the
/// master level, the flash limiter and the blackout.
class MasterOutput {
public:
    explicit MasterOutput(gpu::KernelLibrary& kernels)
        : device_(&kernels.device()), mixer_(kernels), limiter_(kernels) {}

    /// Returns whether the output has changed. The output stays as it is while an input has no picture.
    bool update(gpu::Commands& commands, const Mix& mix, const MasterControls& controls, bool has_new_picture,
                double now);

    /// 8-bit sRGB.
    const gpu::Image& output() const { return limiter_.output(); }
    bool limiting() const { return limiter_.damping(); }

    /// Runs each pass once: see `ShowRenderer::warm_up`.
    void warm_up(gpu::Commands& commands, const gpu::Image& light);

private:
    Mix copy_of(gpu::Commands& commands, Mix mix) const;

    const gpu::Device* device_;
    Mixer mixer_;
    FlashLimiter limiter_;
    gpu::Image mixed_;
    std::optional<Mix> frozen_;
    std::vector<double> last_levels_;
};

} // namespace fernlight
