#include "render/post_processor.hpp"

#include "core/color.hpp"
#include "scene/effects/color_matrix.hpp"
#include "scene/keys.hpp"
#include "shaders/shared.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace fernlight {
namespace {

const gpu::ShaderName blur_shader{"blur.comp"};

gpu::ShaderName finish_shader(Encoding encoding) { return shader_for("finish.comp", encoding); }

/// Returns the weight of each level of the pyramid in the glow; they sum to 1. A weight depends on the size
/// of the level's texels relative to the picture, so the glow is the same at every resolution.
std::vector<double> level_weights(int picture_rows, double radius) {
    constexpr double octaves_each_way = 2.5;
    std::vector<double> weights;
    for (double texel = 4.0 / picture_rows;
         weights.size() < 2 || std::log2(texel / radius) < octaves_each_way - 1; texel *= 2) {
        weights.push_back(std::max(1 - std::abs(std::log2(2 * texel / radius)) / octaves_each_way, 0.0));
    }
    weights.front() += 1e-6; // For a picture so small that even its first level is too coarse.
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
        weight /= sum;
    }
    return weights;
}

} // namespace

gpu::Format Output::format() const {
    if (encoding == Encoding::srgb8) {
        return gpu::Format::rgba8;
    }
    return encoding == Encoding::light ? gpu::Format::rgba16f : gpu::Format::rgba32f;
}

gpu::ShaderName shader_for(std::string_view file, Encoding encoding) {
    constexpr std::array macros{"SRGB8", "SRGB_FLOAT", "LINEAR", "LIGHT"};
    return {std::string(file), {macros.at(static_cast<std::size_t>(encoding))}};
}

glm::vec3 background_of(const Settings& scene_settings) {
    return linear_from_srgb(scene_settings.srgb(keys::finish.background));
}

std::vector<gpu::ShaderName> PostProcessor::shaders() {
    return {blur_shader, finish_shader(Encoding::srgb8), finish_shader(Encoding::light)};
}

const gpu::Image& PostProcessor::blur_for_glow(gpu::Commands& commands, const gpu::Image& canvas,
                                               double radius) {
    const std::vector<double> weights = level_weights(canvas.size().height, radius);
    const gpu::Kernel blur = kernels_->get(blur_shader);
    pyramid_.resize(weights.size());
    Size exact = canvas.size().halved();
    for (std::size_t level = 0; level < pyramid_.size(); ++level) {
        const gpu::Image& finer = level == 0 ? canvas : pyramid_[level - 1];
        exact = exact.halved();
        const Size size = live_ ? gpu::avoid_powers_of_two(exact) : exact;
        pyramid_[level].ensure(kernels_->device(), size, gpu::Format::rgba16f);
        commands.dispatch(blur, size, shader::BlurConstants{level == 0 ? 1 : 0.75F, 1, 0},
                          {finer, pyramid_[level]});
    }
    for (std::size_t level = pyramid_.size() - 1; level > 0; --level) {
        const double coarser_weight = level + 1 == pyramid_.size() ? weights[level] : 1;
        const shader::BlurConstants constants{0.5F, static_cast<float>(coarser_weight),
                                              static_cast<float>(weights[level - 1])};
        commands.dispatch(blur, pyramid_[level - 1].size(), constants,
                          {pyramid_[level], pyramid_[level - 1]});
    }
    return pyramid_.front();
}

void PostProcessor::finish(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings,
                           Output output, gpu::Image& picture) {
    const double glow = settings.real(keys::finish.glow);
    gpu::Image blurred = canvas;
    if (glow > 0) {
        blurred =
            tile_ ? whole_glow_ : blur_for_glow(commands, canvas, settings.real(keys::finish.glow_radius));
    }
    const glm::vec4 background(background_of(settings), 1);
    const shader::FinishConstants constants{
        color_matrix(settings.real(keys::grade.hue), settings.real(keys::grade.saturation),
                     linear_from_srgb(settings.srgb(keys::grade.tint))),
        tile_.value_or(Crop{canvas.size()}).placement(),
        output.transparent ? glm::vec4(0) : background,
        static_cast<float>(std::exp2(settings.real(keys::finish.exposure))),
        static_cast<float>(glow),
        static_cast<float>(settings.real(keys::finish.shoulder)),
        static_cast<float>(settings.real(keys::grade.contrast) - 1)};
    picture.ensure(kernels_->device(), canvas.size(), output.format());
    commands.dispatch(kernels_->get(finish_shader(output.encoding)), picture.size(), constants,
                      {canvas, blurred, picture});
}

} // namespace fernlight
