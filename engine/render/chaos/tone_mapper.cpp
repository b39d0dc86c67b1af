#include "render/chaos/tone_mapper.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

constexpr int max_meter_columns = 256;

const gpu::ShaderName resolve_shader{"resolve.comp"};
const gpu::ShaderName spill_shader{"spill.comp"};
const gpu::ShaderName meter_grid_shader{"meter_grid.comp"};
const gpu::ShaderName meter_shader{"meter.comp"};
const gpu::ShaderName tone_shader{"tone.comp"};

} // namespace

ToneMapper::ToneMapper(gpu::KernelLibrary& kernels)
    : kernels_(&kernels),
      metering_{gpu::Buffer(kernels.device(), sizeof(float) * max_meter_columns * shader::meter_rows)},
      exposure_(kernels.device(), sizeof(shader::Exposure)) {}

std::vector<gpu::ShaderName> ToneMapper::shaders() {
    return {resolve_shader, spill_shader, meter_grid_shader, meter_shader, tone_shader};
}

const gpu::Image& ToneMapper::resolve(gpu::Commands& commands, const Histogram& histogram, const Tone& tone,
                                      const std::optional<Metering>& whole) {
    const auto enough_hits = static_cast<float>(16 * tone.smoothing);
    smooth(commands, histogram, enough_hits);
    if (!whole) {
        fill_grid(commands, histogram.size());
    }
    const Metering& metering = whole ? *whole : metering_;
    commands.dispatch(kernels_->get(meter_shader), {shader::meter_rows}, meter_constants(metering),
                      {metering.grid, exposure_});

    constexpr double typical_light = 0.8;
    constexpr double typical_gamma = 1.7;
    const Size padded = histogram.padded_size();
    light_.ensure(kernels_->device(), histogram.size(), gpu::Format::rgba16f);
    for (const Histogram::Band& band : histogram.bands()) {
        const shader::ToneConstants constants{band.layout,
                                              {padded.width, padded.height},
                                              enough_hits,
                                              static_cast<float>(typical_light * tone.brightness),
                                              static_cast<float>(typical_gamma * tone.contrast)};
        commands.dispatch(kernels_->get(tone_shader), band.blocks(), constants,
                          {band.cells, band.carries, exposure_, soft_, softer_, light_});
    }
    return light_;
}

void ToneMapper::smooth(gpu::Commands& commands, const Histogram& histogram, float enough_hits) {
    const gpu::Device& device = kernels_->device();
    soft_.ensure(device, histogram.padded_size().halved(), gpu::Format::rgba16f);
    softer_.ensure(device, soft_.size().halved(), gpu::Format::rgba16f);
    if (const std::size_t bytes = soft_.size().area() * sizeof(float); block_hits_.bytes() != bytes) {
        block_hits_ = gpu::Buffer(device, bytes);
    }

    for (const Histogram::Band& band : histogram.bands()) {
        commands.dispatch(kernels_->get(resolve_shader), band.blocks(),
                          shader::ResolveConstants{band.layout, enough_hits},
                          {band.cells, band.carries, soft_, block_hits_});
    }
    commands.dispatch(kernels_->get(spill_shader), softer_.size(), shader::SpillConstants{enough_hits / 2},
                      {soft_, softer_});
}

shader::MeterConstants ToneMapper::meter_constants(const Metering& metering) const {
    return {glm::vec2(metering.size.width, metering.size.height) / 2.0F, soft_.size().width, metering.columns,
            static_cast<float>(metering.hit_gain)};
}

void ToneMapper::fill_grid(gpu::Commands& commands, Size size) {
    metering_.size = size;
    metering_.columns =
        std::clamp(static_cast<int>(std::lround(shader::meter_rows * size.aspect())), 2, max_meter_columns);
    commands.dispatch(kernels_->get(meter_grid_shader), {metering_.columns, shader::meter_rows},
                      meter_constants(metering_), {block_hits_, metering_.grid});
}

} // namespace fernlight
