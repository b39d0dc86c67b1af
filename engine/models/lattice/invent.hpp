#pragma once

#include "core/random.hpp"
#include "models/lattice/reaction.hpp"

// Finds promising reactions without running a lattice, from how a uniform one answers small waves. Patterns
// arise where long waves grow slowly and the shortest ones die.
namespace fernlight::lattice {

/// The Lyapunov exponent of a small wave on a uniform lattice, for each step. `signs` says whether it
/// alternates from cell to cell, with -1, or not, along x and y. For a wave that dies at once, it is an
/// estimate from few steps.
double growth_rate(const Reaction& reaction, glm::ivec2 signs);

enum class Temper : std::uint8_t {
    chaotic,     ///< Mildly, which makes ornaments.
    oscillating, ///< With no whole period, which carries waves. It needs `paired_genes`.
};

/// Reduced or paired genes of that temper.
Genes invent_genes(std::size_t count, Temper temper, Random& random);

/// Moves each gene by about `strength` of its usual range. The reaction keeps its symmetry.
Genes jittered(Genes genes, double strength, Random& random);

/// A close relative, of the same temper if it has one.
Genes mutate_genes(const Genes& genes, Random& random);

} // namespace fernlight::lattice
