#pragma once

#include "gpu/commands.hpp"
#include "models/lattice/domain.hpp"
#include "models/lattice/reaction.hpp"
#include "shaders/lattice/lattice.h"

namespace fernlight {

/// A batch of lattices at one step. The buffer is immutable and shared, so a copy is a free snapshot.
struct LatticeState {
    std::shared_ptr<const gpu::Buffer> buffer;
    shader::Layout layout{};
    lattice::Symmetry symmetry; ///< The symmetry that the cells are known to have.
    std::int64_t step = 0;

    bool operator==(const LatticeState& other) const { return buffer == other.buffer; }
};

shader::Outline outline_of(const lattice::Domain& domain);

/// Computes the steps of a batch of lattices on the device. The batch is either the one lattice of a layer,
/// or all the members of a search's population.
class LatticeStepper {
public:
    explicit LatticeStepper(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// Sets the reactions, one for each member of the batch. It may be called between steps.
    void load(gpu::Commands& commands, const lattice::Domain& domain,
              std::span<const lattice::Reaction> reactions, double disorder = 0);

    LatticeState start(gpu::Commands& commands);
    LatticeState step(gpu::Commands& commands, LatticeState cells);

    /// Paints a stroke, and its images under `repeats`. The batch must have one member.
    LatticeState paint(gpu::Commands& commands, const LatticeState& cells, const lattice::Stroke& stroke,
                       lattice::Symmetry repeats);

    /// The number of steps of `cells` that take a few milliseconds.
    int steps_per_slice(const LatticeState& cells) const;

private:
    /// Whether every cell of the 3 × 3 block has the same weights, which allows the faster kernels.
    bool is_isotropic() const { return genes_ != lattice::full_genes; }
    shader::Layout layout_for(lattice::Symmetry symmetry) const;
    LatticeState allocate(lattice::Symmetry symmetry, std::int64_t step);
    LatticeState apply_brush(gpu::Commands& commands, const LatticeState& cells, lattice::Symmetry kept,
                             shader::BrushConstants brush);

    gpu::KernelLibrary* kernels_;
    lattice::Domain domain_;
    lattice::Symmetry rule_symmetry_;
    int members_ = 1;
    float disorder_ = 0;
    std::size_t genes_ = lattice::reduced_genes; ///< The fewest that describe every member.
    gpu::Buffer weights_;
    std::vector<std::shared_ptr<const gpu::Buffer>> pool_; ///< A buffer with no other owner is reused.
};

} // namespace fernlight
