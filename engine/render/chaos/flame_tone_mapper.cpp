#include "render/chaos/flame_tone_mapper.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

const gpu::ShaderName flame_resolve_shader{"flame_resolve.comp", {"ESTIMATOR=0"}};
const gpu::ShaderName flame_estimate_shader{"flame_resolve.comp", {"ESTIMATOR=1"}};
const gpu::ShaderName flame_spill_shader{"flame_spill.comp"};
const gpu::ShaderName flame_gather_shader{"flame_gather.comp", {"LAST=0"}};
const gpu::ShaderName flame_merge_shader{"flame_gather.comp", {"LAST=1"}};
const gpu::ShaderName flame_filter_shader{"flame_tone.comp", {"ACROSS=1"}};
const gpu::ShaderName flame_tone_shader{"flame_tone.comp", {"ACROSS=0"}};
const gpu::ShaderName flame_box_shader{"flame_tone.comp", {"ACROSS=0", "BOX"}};

/// The number of taps as in flam3: enough for the Gaussian, and with the same parity as the oversampling.
int filter_taps(const flame::ToneMapping& tone_mapping) {
    const int taps = static_cast<int>(3 * tone_mapping.oversample * tone_mapping.filter) + 1;
    return taps + (taps + tone_mapping.oversample) % 2;
}

} // namespace

std::vector<gpu::ShaderName> FlameToneMapper::shaders() {
    return {flame_resolve_shader, flame_estimate_shader, flame_spill_shader, flame_gather_shader,
            flame_merge_shader,   flame_filter_shader,   flame_tone_shader,  flame_box_shader};
}

void FlameToneMapper::estimate_density(gpu::Commands& commands, const Histogram& histogram,
                                       const flame::ToneMapping& tone_mapping, double density_of_a_hit) {
    const gpu::Device& device = kernels_->device();
    sharp_.ensure(device, histogram.padded_size(), gpu::Format::rgba16f);
    shader::FlameResolveConstants constants{
        .density_of_a_hit = static_cast<float>(density_of_a_hit),
        .widest = static_cast<float>(tone_mapping.estimator_radius * tone_mapping.oversample + 1),
        .narrowest =
            static_cast<float>(std::min(tone_mapping.estimator_minimum, tone_mapping.estimator_radius) *
                                   tone_mapping.oversample +
                               1),
        .curve = static_cast<float>(tone_mapping.estimator_curve),
        .oversample = static_cast<float>(tone_mapping.oversample)};
    if (tone_mapping.estimator_radius == 0) {
        for (const Histogram::Band& band : histogram.bands()) {
            constants.band = band.layout;
            commands.dispatch(kernels_->get(flame_resolve_shader), band.blocks(), constants,
                              {band.cells, band.carries, sharp_});
        }
        return;
    }
    soft_.ensure(device, sharp_.size(), gpu::Format::rgba16f);
    levels_.resize(static_cast<std::size_t>(
        std::max(std::ceil(std::log2(constants.widest / shader::soft_radius)), 1.0F)));
    Size size = sharp_.size().halved();
    for (Level& level : levels_) {
        level.light.ensure(device, size, gpu::Format::rgba16f);
        level.depths.ensure(device, size, gpu::Format::r32u);
        size = gpu::avoid_powers_of_two(size.halved());
    }
    for (const Histogram::Band& band : histogram.bands()) {
        constants.band = band.layout;
        commands.dispatch(
            kernels_->get(flame_estimate_shader), band.blocks(), constants,
            {band.cells, band.carries, sharp_, soft_, levels_.front().light, levels_.front().depths});
    }
    for (std::size_t i = 1; i < levels_.size(); ++i) {
        commands.dispatch(kernels_->get(flame_spill_shader), levels_[i].light.size(),
                          {levels_[i - 1].light, levels_[i - 1].depths, levels_[i].light, levels_[i].depths});
    }
    for (std::size_t i = levels_.size() - 1; i > 0; --i) {
        commands.dispatch(kernels_->get(flame_gather_shader), levels_[i - 1].light.size(),
                          {levels_[i - 1].light, levels_[i].light});
    }
    commands.dispatch(kernels_->get(flame_merge_shader), sharp_.size(),
                      {sharp_, levels_.front().light, soft_});
}

const gpu::Image& FlameToneMapper::resolve(gpu::Commands& commands, const Histogram& histogram,
                                           const flame::ToneMapping& tone_mapping, double density_of_a_hit,
                                           const gpu::Image* metered) {
    estimate_density(commands, histogram, tone_mapping, density_of_a_hit);
    const Size size{histogram.size().width / tone_mapping.oversample,
                    histogram.size().height / tone_mapping.oversample};
    const double reach = tone_mapping.filter * tone_mapping.oversample;
    const shader::FlameToneConstants constants{
        glm::vec4(tone_mapping.backdrop, tone_mapping.backdrop == glm::dvec3(0) ? 0 : 1),
        {histogram.size().width, histogram.size().height},
        tone_mapping.oversample,
        filter_taps(tone_mapping),
        filter_taps(tone_mapping) > 2 ? static_cast<float>(2 / (reach * reach)) : 0,
        static_cast<float>(tone_mapping.brightness * 268 / 256), // As flam3 scales it.
        static_cast<float>(1 / tone_mapping.gamma),
        static_cast<float>(tone_mapping.gamma_threshold),
        static_cast<float>(tone_mapping.vibrancy),
        static_cast<float>(tone_mapping.highlight_power),
        static_cast<float>(tone_mapping.share)};
    const bool is_box = tone_mapping.oversample == 2 && constants.taps == 2;
    const bool has_two_passes = !is_box && (tone_mapping.oversample > 1 || constants.taps > 1);
    if (has_two_passes) {
        columns_.ensure(kernels_->device(), {size.width, histogram.size().height}, gpu::Format::rgba16f);
        commands.dispatch(kernels_->get(flame_filter_shader), columns_.size(), constants, {sharp_, columns_});
    }
    light_.ensure(kernels_->device(), size, gpu::Format::rgba16f);
    const gpu::Image& source = has_two_passes ? columns_ : sharp_;
    commands.dispatch(kernels_->get(is_box ? flame_box_shader : flame_tone_shader), size, constants,
                      {source, light_, metered != nullptr ? *metered : source});
    return light_;
}

} // namespace fernlight
