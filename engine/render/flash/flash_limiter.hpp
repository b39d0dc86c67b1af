#pragma once

#include "gpu/commands.hpp"
#include "render/flash/flash_detector.hpp"

namespace fernlight {

/// The last pass on the live output. It damps the regions that flash, and copies the rest unchanged.
class FlashLimiter {
public:
    explicit FlashLimiter(gpu::KernelLibrary& kernels);

    /// The input and the output are 8-bit sRGB. `time` is in seconds. If not `enabled`, flashes are counted
    /// but not damped.
    void pass(gpu::Commands& commands, const gpu::Image& picture, double time, bool enabled = true);

    /// Makes the output black at once, even while regions are being damped.
    void cut_to_black(gpu::Commands& commands, double time);

    /// The limiter's own image, which is unchanged until the next `pass` or `cut_to_black`.
    const gpu::Image& output() const { return output_; }
    bool damping() const { return damping_; }

    FlashDetector::CellMeans measure(gpu::Commands& commands, const gpu::Image& picture);

    /// Runs the damping pass once, so that the first flash does not wait for the driver to compile it.
    void warm_up(gpu::Commands& commands);

private:
    void damp(gpu::Commands& commands, const gpu::Image& picture, const FlashDetector::BlendWeights& weights);

    gpu::KernelLibrary* kernels_;
    FlashDetector detector_;
    gpu::Buffer sums_;
    gpu::Image weights_;
    gpu::Image output_;
    gpu::Image history_; ///< While damping, the last output in half floats.
    gpu::Image next_history_;
    bool damping_ = false;
};

} // namespace fernlight
