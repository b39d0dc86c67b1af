#include "render/flash/flash_limiter.hpp"

#include <glm/gtc/packing.hpp>

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

const gpu::ShaderName flash_meter_shader{"flash_meter.comp"};
const gpu::ShaderName flash_damper_shader{"flash_damper.comp"};

constexpr Size all_strips{shader::flash_columns, shader::flash_rows* shader::flash_strips};

} // namespace

FlashLimiter::FlashLimiter(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), sums_(kernels.device(), all_strips.area() * sizeof(glm::vec4)),
      weights_(kernels.device(), {shader::flash_columns, shader::flash_rows}, gpu::Format::rgba16f) {}

FlashDetector::CellMeans FlashLimiter::measure(gpu::Commands& commands, const gpu::Image& picture) {
    commands.dispatch(kernels_->get(flash_meter_shader), all_strips, {picture, sums_});
    const std::vector<glm::vec4> strips = commands.download<glm::vec4>(sums_);
    FlashDetector::CellMeans means;
    for (std::size_t cell = 0; cell < means.size(); ++cell) {
        const std::size_t first =
            cell / shader::flash_columns * shader::flash_strips * shader::flash_columns +
            cell % shader::flash_columns;
        glm::dvec4 sum(0);
        for (std::size_t strip = 0; strip < shader::flash_strips; ++strip) {
            sum += strips[first + strip * shader::flash_columns];
        }
        means[cell] = glm::dvec2(sum) / std::max(sum.z, 1.0);
    }
    return means;
}

void FlashLimiter::damp(gpu::Commands& commands, const gpu::Image& picture,
                        const FlashDetector::BlendWeights& weights) {
    std::vector<std::uint64_t> texels(weights.size());
    std::ranges::transform(weights, texels.begin(), [](double weight) {
        return glm::packHalf4x16(glm::vec4(static_cast<float>(weight)));
    });
    commands.upload(weights_, texels);
    const gpu::Image previous = damping_ ? history_ : std::exchange(output_, {});
    next_history_.ensure(kernels_->device(), picture.size(), gpu::Format::rgba16f);
    output_.ensure(kernels_->device(), picture.size(), gpu::Format::rgba8);
    commands.dispatch(kernels_->get(flash_damper_shader), picture.size(),
                      {picture, previous, weights_, next_history_, output_});
    std::swap(history_, next_history_);
}

void FlashLimiter::pass(gpu::Commands& commands, const gpu::Image& picture, double time, bool enabled) {
    const FlashDetector::BlendWeights weights = detector_.update(measure(commands, picture), time);
    const bool damps = enabled && !output_.empty() && std::ranges::min(weights) < 1;
    if (damps) {
        damp(commands, picture, weights);
    } else {
        output_.ensure(kernels_->device(), picture.size(), gpu::Format::rgba8);
        commands.copy(picture, output_);
    }
    damping_ = damps;
}

void FlashLimiter::cut_to_black(gpu::Commands& commands, double time) {
    detector_.update({}, time);
    output_.ensure(kernels_->device(), {1, 1}, gpu::Format::rgba8);
    commands.upload(output_, std::vector<std::uint8_t>{0, 0, 0, 255});
    damping_ = false;
}

void FlashLimiter::warm_up(gpu::Commands& commands) {
    FlashLimiter other(*kernels_);
    other.output_ = gpu::Image(kernels_->device(), gpu::avoid_powers_of_two(all_strips), gpu::Format::rgba8);
    const gpu::Image picture = other.output_;
    commands.clear(picture);
    other.measure(commands, picture);
    for (const bool damping : {false, true}) { // The software driver compiles again for each format.
        other.damping_ = damping;
        other.damp(commands, picture, {});
    }
}

} // namespace fernlight
