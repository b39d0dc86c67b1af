#include "render/field_shader.hpp"

#include <fmt/core.h>

namespace fernlight {
namespace {

gpu::ShaderName field_meter_shader(bool three_channels) {
    return {"field_meter.comp", {fmt::format("THREE_CHANNELS={:d}", three_channels)}};
}

gpu::ShaderName shade_shader(bool three_channels) {
    return {"shade.comp", {fmt::format("THREE_CHANNELS={:d}", three_channels)}};
}

} // namespace

FieldShader::FieldShader(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), palette_(kernels.device(), shader::palette_entries * sizeof(glm::vec4)),
      levels_(kernels.device(), sizeof(shader::Levels)) {}

std::vector<gpu::ShaderName> FieldShader::shaders() {
    return {field_meter_shader(false), field_meter_shader(true), shade_shader(false), shade_shader(true)};
}

void FieldShader::set_shading(gpu::Commands& commands, const Shading& shading) {
    commands.upload(palette_, palette_table(shading.palette));
    three_channels_ = shading.three_channels;
    constants_ = constants_for(shading);
}

void FieldShader::set_whole_picture(int rows, const gpu::Buffer* levels) {
    whole_rows_ = rows;
    whole_levels_ = levels != nullptr ? std::optional(*levels) : std::nullopt;
}

void FieldShader::shade(gpu::Commands& commands, const gpu::Image& field, int pass) {
    constants_.pass = pass;
    constants_.rows = static_cast<float>(whole_levels_ ? whole_rows_ : field.size().height);
    light_.ensure(kernels_->device(), field.size(), gpu::Format::rgba16f);
    if (pass == 0 && !whole_levels_) {
        commands.dispatch(kernels_->get(field_meter_shader(three_channels_)), {shader::meter_rows},
                          constants_, {field, levels_});
    }
    commands.dispatch(kernels_->get(shade_shader(three_channels_)), field.size(), constants_,
                      {field, whole_levels_ ? *whole_levels_ : levels_, palette_, light_});
}

} // namespace fernlight
