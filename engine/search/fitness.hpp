#pragma once

#include "core/picture.hpp"
#include "models/lattice/trial.hpp"
#include "search/evolution.hpp"

#include <string_view>

namespace fernlight::search {

/// What a search looks for.
struct Fitness {
    /// The lattice that reactions are tried on; what is found should be played on one like it.
    lattice::Ground ground;
    Method method;
    double best_score = 1;
    std::function<std::vector<Verdict>(lattice::Evaluator&, std::span<const lattice::Reaction>)> verdicts;

    /// `evaluator` must outlive the result.
    Judge judge(lattice::Evaluator& evaluator) const;
};

enum class Aim : std::uint8_t {
    ornament,  ///< Coherent, rich, lasting and free of flicker.
    rings,     ///< Waves that are circles about the middle.
    spirals,   ///< A wave that winds about the middle.
    symmetric, ///< The paper's.
};
inline constexpr std::array<std::string_view, 4> aim_names{"ornament", "rings", "spirals", "symmetric"};

/// `gene_count` is for ornaments: reduced or paired.
Fitness fitness_for(Aim aim, std::size_t gene_count = lattice::paired_genes);

/// The correlation of a concentration with the picture's lightness, cell for cell, at the best of several
/// steps. Fails if the picture is flat.
Fitness likeness_to(const Picture8& picture, std::size_t gene_count = lattice::paired_genes);

} // namespace fernlight::search
