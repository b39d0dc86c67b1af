#include "render/field_shader.hpp"

#include "scene/field_keys.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

namespace fernlight {
namespace {

gpu::ShaderName field_meter_shader(bool three_channels) {
    return {"field_meter.comp", {fmt::format("THREE_CHANNELS={:d}", three_channels)}};
}

gpu::ShaderName shade_shader(bool three_channels) {
    return {"shade.comp", {fmt::format("THREE_CHANNELS={:d}", three_channels)}};
}

} // namespace

Shading shading_from(const Settings& settings, const Palette& palette, double loops) {
    const auto& rows = keys::shading;
    const double round_trips = glm::fract(loops * settings.real(rows.color_cycle));
    return {palette,
            settings.real(rows.brightness),
            settings.real(rows.fade),
            settings.real(rows.relief),
            glm::radians(settings.real(rows.light_angle)),
            settings.real(rows.color_curve),
            settings.real(rows.color_shift) + 2 * round_trips,
            settings.real(rows.color_range),
            settings.real(rows.color_span)};
}

FieldShader::FieldShader(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), palette_(kernels.device(), shader::palette_entries * sizeof(glm::vec4)),
      levels_(kernels.device(), sizeof(shader::Levels)) {}

std::vector<gpu::ShaderName> FieldShader::shaders() {
    return {field_meter_shader(false), field_meter_shader(true), shade_shader(false), shade_shader(true)};
}

void FieldShader::set_shading(gpu::Commands& commands, const Shading& shading) {
    std::vector<glm::vec4> colors;
    colors.reserve(shader::palette_entries);
    for (int i = 0; i < shader::palette_entries; ++i) {
        colors.emplace_back(shading.palette.linear_at(i / (shader::palette_entries - 1.0)), 1);
    }
    commands.upload(palette_, colors);
    three_channels_ = shading.three_channels;
    constants_ = {.void_color = glm::vec4(shading.void_color, 1),
                  .toward_light = glm::dvec2(std::cos(shading.light_angle), -std::sin(shading.light_angle)),
                  .brightness = static_cast<float>(shading.brightness),
                  .fade = static_cast<float>(shading.fade),
                  .relief = static_cast<float>(shading.relief),
                  .curve = static_cast<float>(shading.curve),
                  .shift = static_cast<float>(shading.shift),
                  .range = static_cast<float>(shading.range),
                  .span = static_cast<float>(shading.span)};
}

void FieldShader::shade(gpu::Commands& commands, const gpu::Image& field, int pass) {
    constants_.pass = pass;
    if (pass == 0) {
        light_.ensure(kernels_->device(), field.size(), gpu::Format::rgba16f);
        commands.dispatch(kernels_->get(field_meter_shader(three_channels_)), {shader::meter_rows},
                          constants_, {field, levels_});
    }
    commands.dispatch(kernels_->get(shade_shader(three_channels_)), field.size(), constants_,
                      {field, levels_, palette_, light_});
}

} // namespace fernlight
