#include "render/compositor.hpp"

#include "shaders/shared.h"

namespace fernlight {
namespace {

const gpu::ShaderName composite_shader{"composite.comp"};

/// A mask's opacity sets how strongly it hides.
void set_matte(shader::CompositeConstants& constants, const Compositing& mask) {
    const auto strength = static_cast<float>(mask.opacity);
    constants.matte_base = mask.inverted ? 1 : 1 - strength;
    constants.matte_gain = mask.inverted ? -strength : strength;
}

} // namespace

std::vector<gpu::ShaderName> Compositor::shaders() { return {composite_shader}; }

gpu::Image Compositor::composite(gpu::Commands& commands, Size size, std::span<const Input> inputs) {
    if (inputs.size() == 1 && inputs.front().compositing.opacity == 1 &&
        inputs.front().compositing.blend_mode < shader::blend_multiply) {
        return inputs.front().light;
    }
    canvas_.ensure(kernels_->device(), size, gpu::Format::rgba16f);
    commands.clear(canvas_);
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const Input& input = inputs[i];
        shader::CompositeConstants constants{static_cast<float>(input.compositing.opacity),
                                             input.compositing.blend_mode, 1, 0};
        if (input.compositing.mask == Compositing::Mask::all) {
            constants.mode = shader::blend_stencil;
            set_matte(constants, input.compositing);
        } else if (i + 1 < inputs.size() && inputs[i + 1].compositing.mask == Compositing::Mask::previous) {
            set_matte(constants, inputs[++i].compositing);
        }
        commands.dispatch(kernels_->get(composite_shader), size, constants,
                          {input.light, inputs[i].light, canvas_});
    }
    return canvas_;
}

} // namespace fernlight
