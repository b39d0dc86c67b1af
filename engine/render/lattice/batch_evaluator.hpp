#pragma once

#include "models/lattice/evaluator.hpp"
#include "render/lattice/lattice_stepper.hpp"

namespace fernlight {

/// Evaluates whole populations in parallel on the device, with the same step kernel that a layer uses.
class BatchEvaluator final : public lattice::Evaluator {
public:
    /// `disorder` is the scene key of that name. At 0, symmetry is exact and the paper's score is never 1.
    explicit BatchEvaluator(gpu::KernelLibrary& kernels, double disorder = 0);

    std::vector<int> paper_scores(std::span<const lattice::Reaction> reactions) override;
    std::vector<lattice::Observation> observe(const lattice::Experiment& experiment,
                                              std::span<const lattice::Reaction> reactions) override;

private:
    /// Splits `reactions` into batches of a size that suits the device.
    std::vector<std::span<const lattice::Reaction>> batches_of(std::span<const lattice::Reaction> reactions,
                                                               Size size) const;
    void run_to(LatticeState& cells, int step);
    std::vector<lattice::Measures> measure(const lattice::Experiment& experiment, const LatticeState& now,
                                           const LatticeState& before);

    gpu::KernelLibrary* kernels_;
    double disorder_;
    LatticeStepper stepper_;
    gpu::Buffer target_;
    gpu::Buffer results_;
    gpu::Commands commands_;
};

} // namespace fernlight
