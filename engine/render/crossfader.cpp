#include "render/crossfader.hpp"

#include "shaders/shared.h"

namespace fernlight {

void Crossfader::mix(gpu::Commands& commands, const Input& first, const Input& second, Output output,
                     gpu::Image& picture) const {
    const Size size =
        (first.picture.size().area() >= second.picture.size().area() ? first : second).picture.size();
    picture.ensure(kernels_->device(), size, output.format());
    const shader::CrossfadeConstants constants{static_cast<float>(first.weight),
                                               static_cast<float>(second.weight),
                                               output.transparent ? 1.0F : 0.0F};
    commands.dispatch(kernels_->get(shader_for("crossfade.comp", output.encoding)), size, constants,
                      {first.picture, second.picture, picture});
}

} // namespace fernlight
