#pragma once

#include "models/lattice/symmetry.hpp"

#include <glm/vec3.hpp>

#include <array>
#include <string>
#include <vector>

// The chemistry of Gontar and Grechko, "Generation of Symmetrical Colored Images via Solution of the Inverse
// Problem of Chemical Reactions Discrete Chaotic Dynamics".
namespace fernlight::lattice {

/// b, k1 and k2, then the alphas, then the betas, in one of three forms.
using Genes = std::vector<double>;

/// Both reactions and all nine cells share three alphas and three betas.
inline constexpr std::size_t reduced_genes = 9;
inline constexpr std::size_t paired_genes = 15; ///< Each reaction has its own alphas and betas.
inline constexpr std::size_t full_genes = 63;   ///< Each reaction also has its own betas for each cell.

/// The first three genes are positive.
inline constexpr std::size_t positive_genes = 3;
inline constexpr double least_positive_gene = 1e-6;
inline constexpr double largest_gene = 1e3;

constexpr std::size_t first_beta(std::size_t gene_count) { return gene_count == reduced_genes ? 6 : 9; }

/// Returns the same reaction in a form with at least `count` genes.
Genes widened(Genes genes, std::size_t count);

/// Clamps the genes to their limits, and rounds them to the six digits that a scene file shows.
Genes clamped_and_rounded(Genes genes);

/// Returns a name such as `k2`, `alpha 3` or `beta 2.1.9`.
std::string gene_name(std::size_t index, std::size_t gene_count);

/// One cell's chemistry. Each vector has a weight for X1, X2 and X3.
struct Reaction {
    double b = 1;
    std::array<double, 2> k{};
    std::array<glm::dvec3, 2> alpha{};
    std::array<std::array<glm::dvec3, 9>, 2> beta{}; ///< For the 3x3 block of cells, row by row.

    bool operator==(const Reaction&) const = default;
};

Reaction reaction_from(const Genes& genes);

/// Returns the number of genes in the shortest form that can express the reaction.
std::size_t genes_needed(const Reaction& reaction);

Symmetry symmetry_of(const Reaction& reaction);

} // namespace fernlight::lattice
