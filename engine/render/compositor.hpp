#pragma once

#include "gpu/commands.hpp"
#include "scene/compositing.hpp"

namespace fernlight {

/// Combines the images of layers by their blend modes and masks.
class Compositor {
public:
    struct Input {
        gpu::Image light;
        Compositing compositing;
    };

    explicit Compositor(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// `inputs` are the layers that are drawn, from back to front.
    gpu::Image composite(gpu::Commands& commands, Size size, std::span<const Input> inputs);

private:
    gpu::KernelLibrary* kernels_;
    gpu::Image canvas_;
};

} // namespace fernlight
