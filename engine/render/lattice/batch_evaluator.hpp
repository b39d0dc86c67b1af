#pragma once

#include "models/lattice/trial.hpp"
#include "render/lattice/reactor.hpp"

namespace fernlight {

/// Tries whole populations side by side on the device, with the kernel that plays a lattice.
class BatchEvaluator final : public lattice::Evaluator {
public:
    /// `disorder` is that of a scene. Without any, symmetry is exact and the paper's score is never 1.
    explicit BatchEvaluator(gpu::KernelLibrary& kernels, double disorder = 0);

    std::vector<int> paper_scores(std::span<const lattice::Reaction> reactions) override;
    std::vector<lattice::Observation> observe(const lattice::Trial& trial,
                                              std::span<const lattice::Reaction> reactions) override;

private:
    /// `reactions` in parts that suit the device.
    std::vector<std::span<const lattice::Reaction>> batches_of(std::span<const lattice::Reaction> reactions,
                                                               Size size) const;
    void run_to(Cells& cells, int step);
    std::vector<lattice::Measures> measure(const lattice::Trial& trial, const Cells& now,
                                           const Cells& before);

    gpu::KernelLibrary* kernels_;
    double disorder_;
    Reactor reactor_;
    gpu::Buffer target_;
    gpu::Buffer results_;
    gpu::Commands commands_;
};

} // namespace fernlight
