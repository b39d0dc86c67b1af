#pragma once

#include "core/parameter.hpp"
#include "gpu/commands.hpp"
#include "models/palette/palette.hpp"
#include "shaders/shared.h"

namespace fernlight {

/// How a field is coloured: see `keys::shading`.
struct Shading {
    Palette palette;
    double brightness = 1;
    double fade = 0;
    double relief = 0;
    double light_angle = 0; ///< Radians.
    double curve = 1;
    double shift = 0;
    double range = 1;
    double span = 0;             ///< 0 fits the palette to the field.
    bool three_channels = false; ///< Whether the field holds red, green and blue: see shaders/field.glsl.
    glm::dvec3 void_color{0};    ///< Linear light, for where the field has no value.

    bool operator==(const Shading&) const = default;
};

/// `loops` is the time, in loops.
Shading shading_from(const Settings& settings, const Palette& palette, double loops);

/// Turns fields of whole numbers into light, with automatic contrast and relief.
class FieldShader {
public:
    explicit FieldShader(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    void set_shading(gpu::Commands& commands, const Shading& shading);

    /// Pass 0 meters `field` and replaces the light. Each later pass is averaged with those before it.
    void shade(gpu::Commands& commands, const gpu::Image& field, int pass);

    const gpu::Image& light() const { return light_; }

private:
    gpu::KernelLibrary* kernels_;
    shader::ShadeConstants constants_{};
    bool three_channels_ = false;
    gpu::Buffer palette_;
    gpu::Buffer levels_;
    gpu::Image light_;
};

} // namespace fernlight
