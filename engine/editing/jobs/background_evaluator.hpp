#pragma once

#include "gpu/device.hpp"
#include "models/lattice/evaluator.hpp"

#include <mutex>

namespace fernlight {

/// An evaluator that background threads share, one at a time. It creates a separate logical device on first
/// use, so the window's thread shares no queue with it and never waits for it.
class BackgroundEvaluator final : public lattice::Evaluator {
public:
    explicit BackgroundEvaluator(gpu::DeviceOptions options);
    ~BackgroundEvaluator();
    BackgroundEvaluator(const BackgroundEvaluator&) = delete;
    BackgroundEvaluator& operator=(const BackgroundEvaluator&) = delete;

    std::vector<int> paper_scores(std::span<const lattice::Reaction> reactions) override;
    std::vector<lattice::Observation> observe(const lattice::Experiment& experiment,
                                              std::span<const lattice::Reaction> reactions) override;

private:
    struct DeviceState;
    lattice::Evaluator& evaluator();

    gpu::DeviceOptions options_;
    std::mutex mutex_;
    std::unique_ptr<DeviceState> state_;
};

} // namespace fernlight
