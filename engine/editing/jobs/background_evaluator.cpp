#include "editing/jobs/background_evaluator.hpp"

#include "platform/system.hpp"
#include "render/lattice/batch_evaluator.hpp"
#include "render/shaders.hpp"

namespace fernlight {

struct BackgroundExaminer::Bench {
    explicit Bench(const gpu::DeviceOptions& options) : device(options) {}

    gpu::Device device;
    gpu::KernelLibrary kernels{device, shader_sources()};
    BatchExaminer examiner{kernels};
};

BackgroundExaminer::BackgroundExaminer(gpu::DeviceOptions options) : options_(std::move(options)) {}

BackgroundExaminer::~BackgroundExaminer() = default;

lattice::Examiner& BackgroundExaminer::examiner() {
    lower_thread_priority(); // The software driver's threads inherit it.
    if (!bench_) {
        bench_ = std::make_unique<Bench>(options_);
    }
    return bench_->examiner;
}

std::vector<int> BackgroundExaminer::paper_scores(std::span<const lattice::Reaction> reactions) {
    const std::scoped_lock lock(turn_);
    return examiner().paper_scores(reactions);
}

std::vector<lattice::Observation> BackgroundExaminer::observe(const lattice::Trial& trial,
                                                              std::span<const lattice::Reaction> reactions) {
    const std::scoped_lock lock(turn_);
    return examiner().observe(trial, reactions);
}

} // namespace fernlight
