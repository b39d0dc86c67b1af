#pragma once

#include "core/random.hpp"
#include "models/lattice/reaction.hpp"

// Finds promising reactions without running a lattice, by linear stability analysis of a uniform lattice.
// Patterns arise where long waves grow slowly and the shortest waves decay.
namespace fernlight::lattice {

/// Returns the Lyapunov exponent, per step, of a small wave on a uniform lattice. Along x and y, `signs` is
/// -1 if the wave alternates from cell to cell, and 1 if it is constant. For a wave that decays quickly, the
/// result is estimated from only a few steps.
double growth_rate(const Reaction& reaction, glm::ivec2 signs);

enum class Regime : std::uint8_t {
    chaotic,     ///< Mildly chaotic, which makes ornaments.
    oscillating, ///< Quasi-periodic, which carries waves. This needs `paired_genes`.
};

/// Returns random genes in that regime. `count` is `reduced_genes` or `paired_genes`.
Genes random_genes(std::size_t count, Regime regime, Random& random);

/// Moves each gene by about `strength` of its usual range. The reaction keeps its symmetry.
Genes jittered(Genes genes, double strength, Random& random);

/// Returns slightly changed genes. If `genes` are in one of the regimes, the result is kept in the same
/// regime where possible.
Genes mutate_genes(const Genes& genes, Random& random);

} // namespace fernlight::lattice
