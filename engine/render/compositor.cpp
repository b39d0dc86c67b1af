#include "render/compositor.hpp"

#include "shaders/shared.h"

namespace fernlight {
namespace {

const gpu::ShaderName composite_shader{"composite.comp"};

/// A mask's opacity is how much it hides.
void set_matte(shader::CompositeConstants& constants, const Role& mask) {
    const auto strength = static_cast<float>(mask.opacity);
    constants.matte_base = mask.inverted ? 1 : 1 - strength;
    constants.matte_gain = mask.inverted ? -strength : strength;
}

} // namespace

std::vector<gpu::ShaderName> Compositor::shaders() { return {composite_shader}; }

gpu::Image Compositor::composite(gpu::Commands& commands, Size size, std::span<const Sheet> sheets) {
    if (sheets.size() == 1 && sheets.front().role.opacity == 1 &&
        sheets.front().role.blend_mode < shader::blend_multiply) {
        return sheets.front().light;
    }
    canvas_.ensure(kernels_->device(), size, gpu::Format::rgba16f);
    commands.clear(canvas_);
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        const Sheet& sheet = sheets[i];
        shader::CompositeConstants constants{static_cast<float>(sheet.role.opacity), sheet.role.blend_mode, 1,
                                             0};
        if (sheet.role.mask == Role::Mask::all) {
            constants.mode = shader::blend_stencil;
            set_matte(constants, sheet.role);
        } else if (i + 1 < sheets.size() && sheets[i + 1].role.mask == Role::Mask::previous) {
            set_matte(constants, sheets[++i].role);
        }
        commands.dispatch(kernels_->get(composite_shader), size, constants,
                          {sheet.light, sheets[i].light, canvas_});
    }
    return canvas_;
}

} // namespace fernlight
