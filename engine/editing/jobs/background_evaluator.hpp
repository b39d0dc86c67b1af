#pragma once

#include "gpu/device.hpp"
#include "models/lattice/trial.hpp"

#include <mutex>

namespace fernlight {

/// An examiner for background threads, which take turns. It has a logical device of its own, made when it is
/// first needed, so the window's thread shares no queue with it and never waits for it.
class BackgroundEvaluator final : public lattice::Evaluator {
public:
    explicit BackgroundEvaluator(gpu::DeviceOptions options);
    ~BackgroundEvaluator();
    BackgroundEvaluator(const BackgroundEvaluator&) = delete;
    BackgroundEvaluator& operator=(const BackgroundEvaluator&) = delete;

    std::vector<int> paper_scores(std::span<const lattice::Reaction> reactions) override;
    std::vector<lattice::Observation> observe(const lattice::Trial& trial,
                                              std::span<const lattice::Reaction> reactions) override;

private:
    struct DeviceState;
    lattice::Evaluator& evaluator();

    gpu::DeviceOptions options_;
    std::mutex mutex_;
    std::unique_ptr<DeviceState> state_;
};

} // namespace fernlight
