#pragma once

#include "gpu/commands.hpp"
#include "render/shading.hpp"

#include <optional>

namespace fernlight {

/// Colours a field of whole numbers as linear light, with automatic contrast and a lit relief.
class FieldShader {
public:
    explicit FieldShader(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    void set_shading(gpu::Commands& commands, const Shading& shading);

    /// The range of values in the last field that was metered.
    const gpu::Buffer& levels() const { return levels_; }

    /// Treats later fields as tiles of a picture with these rows and levels. If `levels` is null, each field
    /// is a whole picture.
    void set_whole_picture(int rows, const gpu::Buffer* levels);

    /// Pass 0 meters `field` and overwrites `light()`. Each later pass is averaged with the earlier ones.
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
