#pragma once

#include "gpu/commands.hpp"
#include "render/shading.hpp"
#include <optional>

namespace fernlight {

/// Turns fields of whole numbers into light, with automatic contrast and relief.
class FieldShader {
public:
    explicit FieldShader(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    void set_shading(gpu::Commands& commands, const Shading& shading);

    /// The range of the last field that was metered.
    const gpu::Buffer& levels() const { return levels_; }

    /// Later fields are parts of a picture with that many rows and those levels; or, without levels, whole.
    void set_whole(int rows, const gpu::Buffer* levels);

    /// Pass 0 meters `field` and replaces the light. Each later pass is averaged with those before it.
    void shade(gpu::Commands& commands, const gpu::Image& field, int pass);

    const gpu::Image& light() const { return light_; }

private:
    gpu::KernelLibrary* kernels_;
    shader::ShadeConstants constants_{};
    bool three_channels_ = false;
    gpu::Buffer palette_;
    gpu::Buffer levels_;
    std::optional<gpu::Buffer> whole_levels_;
    int whole_rows_ = 0;
    gpu::Image light_;
};

} // namespace fernlight
