#include "render/mixer.hpp"

#include "shaders/shared.h"

namespace fernlight {
namespace {

constexpr std::string_view encode_shader_file = "encode.comp";

} // namespace

std::vector<gpu::ShaderName> Mixer::shaders() {
    std::vector names{shader_for(encode_shader_file, Encoding::srgb8)};
    for (const Transition& transition : transitions()) {
        names.push_back(shader_for(transition.shader_file, Encoding::srgb8));
    }
    return names;
}

Output Mixer::input_for(Output output) {
    return output.encoding == Encoding::linear ? Output{Encoding::linear, true}
                                               : Output{Encoding::light, output.transparent};
}

void Mixer::mix(gpu::Commands& commands, const Mix& mix, Output output, gpu::Image& picture, double gain,
                const std::optional<Crop>& tile) const {
    const MixerInput& from = mix.inputs.front();
    const MixerInput& to = mix.inputs.back();
    const Size size = (from.light.size().area() >= to.light.size().area() ? from : to).light.size();
    const auto backdrop = [&](const MixerInput& input) {
        return output.transparent ? glm::vec4(0) : glm::vec4(input.background, 1);
    };
    const shader::MixConstants constants{tile.value_or(Crop{size}).placement(), backdrop(from), backdrop(to),
                                         static_cast<float>(to.weight), static_cast<float>(gain)};
    picture.ensure(kernels_->device(), size, output.format());
    if (mix.inputs.size() == 1) {
        commands.dispatch(kernels_->get(shader_for(encode_shader_file, output.encoding)), size, constants,
                          {picture, to.light});
    } else {
        commands.dispatch(kernels_->get(shader_for(mix.transition->shader_file, output.encoding)), size,
                          constants, {picture, from.light, to.light});
    }
}

} // namespace fernlight
