#pragma once

#include "core/picture.hpp"
#include "models/lattice/evaluator.hpp"
#include "search/evolution.hpp"

#include <string_view>

namespace fernlight::search {

/// Defines a search: how reactions are scored, and the genetic algorithm that improves them.
struct Fitness {
    /// The lattice on which reactions are tested. A result should be played on a similar lattice.
    lattice::Domain domain;
    Method method;
    double best_score = 1;
    std::function<std::vector<Evaluation>(lattice::Evaluator&, std::span<const lattice::Reaction>)>
        evaluations;

    /// `evaluator` must outlive the result.
    ScoreFunction score_function(lattice::Evaluator& evaluator) const;
};

enum class Objective : std::uint8_t {
    ornament,  ///< A coherent, detailed pattern that lasts and does not flicker.
    rings,     ///< Circular waves around the centre.
    spirals,   ///< A wave that winds around the centre.
    symmetric, ///< The fitness of Gontar and Grechko's paper.
};
inline constexpr std::array<std::string_view, 4> objective_names{"ornament", "rings", "spirals", "symmetric"};

/// `gene_count` applies only to ornaments, and is `reduced_genes` or `paired_genes`.
Fitness fitness_for(Objective objective, std::size_t gene_count = lattice::paired_genes);

/// The score is the correlation between a concentration and the picture's lightness, cell by cell, at the
/// best of several steps. Throws if the picture has almost no contrast.
Fitness fitness_for_picture(const Picture8& picture, std::size_t gene_count = lattice::paired_genes);

} // namespace fernlight::search
