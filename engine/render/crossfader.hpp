#pragma once

#include "render/post_processor.hpp"

namespace fernlight {

/// Mixes finished pictures in linear light.
class Crossfader {
public:
    struct Input {
        gpu::Image picture;
        double weight = 0;
    };

    explicit Crossfader(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    /// Both are encoded as `output` says, and so is `picture`, which is given the size of the larger.
    void mix(gpu::Commands& commands, const Input& first, const Input& second, Output output,
             gpu::Image& picture) const;

private:
    gpu::KernelLibrary* kernels_;
};

} // namespace fernlight
