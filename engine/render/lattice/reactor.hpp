#pragma once

#include "gpu/commands.hpp"
#include "models/lattice/ground.hpp"
#include "models/lattice/reaction.hpp"
#include "shaders/lattice/lattice.h"

namespace fernlight {

/// A batch of lattices at one step. It never changes, so a copy is a snapshot that costs nothing.
struct Cells {
    std::shared_ptr<const gpu::Buffer> buffer;
    shader::Layout layout{};
    lattice::Symmetry symmetry; ///< What it is known to have.
    std::int64_t step = 0;

    bool operator==(const Cells& other) const { return buffer == other.buffer; }
};

shader::Outline outline_of(const lattice::Ground& ground);

/// Steps lattices on the device: the one that plays, or all the members of a search side by side.
class Reactor {
public:
    explicit Reactor(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// One reaction for each member. It may be called between steps.
    void load(gpu::Commands& commands, const lattice::Ground& ground,
              std::span<const lattice::Reaction> reactions, double disorder = 0);

    Cells start(gpu::Commands& commands);
    Cells step(gpu::Commands& commands, Cells cells);

    /// For a single lattice. The stroke is repeated by `repeats`.
    Cells paint(gpu::Commands& commands, const Cells& cells, const lattice::Stroke& stroke,
                lattice::Symmetry repeats);

    /// How many steps of `cells` take a few milliseconds.
    int steps_in_a_slice(const Cells& cells) const;

private:
    bool even() const { return genes_ != lattice::full_genes; }
    shader::Layout layout_for(lattice::Symmetry symmetry) const;
    Cells blank(lattice::Symmetry symmetry, std::int64_t step);
    Cells brushed(gpu::Commands& commands, const Cells& cells, lattice::Symmetry kept,
                  shader::BrushConstants brush);

    gpu::KernelLibrary* kernels_;
    lattice::Ground ground_;
    lattice::Symmetry rule_symmetry_;
    int members_ = 1;
    float disorder_ = 0;
    std::size_t genes_ = lattice::reduced_genes; ///< That the members need.
    gpu::Buffer weights_;
    std::vector<std::shared_ptr<const gpu::Buffer>> pool_; ///< One that nobody else holds can be used again.
};

} // namespace fernlight
