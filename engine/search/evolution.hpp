#pragma once

#include "core/random.hpp"
#include "models/lattice/reaction.hpp"

#include <functional>

// Genetic search over the genes of a lattice.
namespace fernlight::search {

using lattice::Genes;
using Population = std::vector<Genes>;

/// A reaction's score, and the settings that show the reaction best.
struct Evaluation {
    double score = 0;
    int step = 0;
    int stride = 2;
    int substance = 0;
    bool inverted = false;
};

/// Scores a list of genomes in one batch. The list may join any number of populations.
using ScoreFunction = std::function<std::vector<Evaluation>(const Population&)>;

/// The operators and the stopping rule of one genetic algorithm.
struct Method {
    std::function<Population(Random&)> first_generation;
    /// Makes the next generation from generation number `generation`, which counts from 1.
    std::function<Population(const Population&, const std::vector<Evaluation>&, int generation, Random&)>
        breed;
    double goal = 0; ///< A run ends when a score reaches this value.
    int max_generations = 1;
};

struct Outcome {
    Genes genes; ///< The best genes of the whole run.
    Evaluation evaluation;
    int generations = 0; ///< How many generations were scored, including the first.
    bool succeeded = false;
};

/// Performs independent runs side by side, so that one generation of all of them is scored in one batch. A
/// run depends only on `seed` and on its number. `progress` receives the fraction that is done, and may throw
/// to cancel.
std::vector<Outcome> evolve(const Method& method, const ScoreFunction& score_function, int runs,
                            std::uint64_t seed, const std::function<void(double)>& progress = {});

} // namespace fernlight::search
