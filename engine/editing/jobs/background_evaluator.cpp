#include "editing/jobs/background_evaluator.hpp"

#include "platform/threads.hpp"
#include "render/lattice/batch_evaluator.hpp"
#include "render/shaders.hpp"

namespace fernlight {

struct BackgroundEvaluator::DeviceState {
    explicit DeviceState(const gpu::DeviceOptions& options) : device(options) {}

    gpu::Device device;
    gpu::KernelLibrary kernels{device, shader_sources()};
    BatchEvaluator evaluator{kernels};
};

BackgroundEvaluator::BackgroundEvaluator(gpu::DeviceOptions options) : options_(std::move(options)) {}

BackgroundEvaluator::~BackgroundEvaluator() = default;

lattice::Evaluator& BackgroundEvaluator::evaluator() {
    lower_thread_priority(); // The software driver's threads inherit it.
    if (!state_) {
        state_ = std::make_unique<DeviceState>(options_);
    }
    return state_->evaluator;
}

std::vector<int> BackgroundEvaluator::paper_scores(std::span<const lattice::Reaction> reactions) {
    const std::scoped_lock lock(mutex_);
    return evaluator().paper_scores(reactions);
}

std::vector<lattice::Observation> BackgroundEvaluator::observe(const lattice::Experiment& experiment,
                                                               std::span<const lattice::Reaction> reactions) {
    const std::scoped_lock lock(mutex_);
    return evaluator().observe(experiment, reactions);
}

} // namespace fernlight
