#pragma once

#include "gpu/commands.hpp"
#include "scene/roles.hpp"

namespace fernlight {

/// Joins the light of layers by their blend modes and masks.
class Compositor {
public:
    struct Sheet {
        gpu::Image light;
        Role role;
    };

    explicit Compositor(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// `sheets` are the layers that are drawn, from back to front.
    gpu::Image composite(gpu::Commands& commands, Size size, std::span<const Sheet> sheets);

private:
    gpu::KernelLibrary* kernels_;
    gpu::Image canvas_;
};

} // namespace fernlight
