#pragma once

#include "gpu/commands.hpp"
#include "render/flash/flash_judge.hpp"

namespace fernlight {

/// The last step before an audience: it passes pictures on unchanged, but damps the regions that flash.
class FlashLimiter {
public:
    explicit FlashLimiter(gpu::KernelLibrary& kernels);

    /// Takes and gives 8-bit sRGB. `time` is in seconds. If not `enabled`, it only keeps count.
    void pass(gpu::Commands& commands, const gpu::Image& picture, double time, bool enabled = true);

    /// Makes the output black at once, whatever is being damped.
    void cut_to_black(gpu::Commands& commands, double time);

    /// A picture of its own, which stays as it is until the next call.
    const gpu::Image& output() const { return output_; }
    bool damping() const { return damping_; }

    FlashJudge::Reading measure(gpu::Commands& commands, const gpu::Image& picture);

    /// Runs the pass that is seldom needed, so that the first flash does not wait for the driver.
    void warm_up(gpu::Commands& commands);

private:
    void damp(gpu::Commands& commands, const gpu::Image& picture, const FlashJudge::Shares& shares);

    gpu::KernelLibrary* kernels_;
    FlashJudge judge_;
    gpu::Buffer sums_;
    gpu::Image shares_;
    gpu::Image output_;
    gpu::Image past_; ///< The output in more bits, while it is damping.
    gpu::Image spare_;
    bool damping_ = false;
};

} // namespace fernlight
