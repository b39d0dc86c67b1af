#pragma once

#include "core/random.hpp"
#include "models/lattice/reaction.hpp"

#include <functional>

// Genetic search over the genes of a lattice.
namespace fernlight::search {

using lattice::Genes;
using Population = std::vector<Genes>;

/// How good a reaction is, and how it is best shown.
struct Verdict {
    double score = 0;
    int step = 0;
    int stride = 2;
    int substance = 0;
    bool inverted = false;
};

/// Judges any number of populations in one batch.
using Judge = std::function<std::vector<Verdict>(const Population&)>;

/// One genetic algorithm.
struct Method {
    std::function<Population(Random&)> found;
    /// Given generation number `generation`, counted from 1, makes the next.
    std::function<Population(const Population&, const std::vector<Verdict>&, int generation, Random&)> breed;
    double goal = 0; ///< A run ends when a score reaches it.
    int max_generations = 1;
};

struct Outcome {
    Genes genes; ///< The best that was seen.
    Verdict verdict;
    int generations = 0; ///< That were judged, the first among them.
    bool succeeded = false;
};

/// Makes independent runs side by side, so that each generation of them all is one batch. A run depends only
/// on `seed` and its number. `progress` is told the share that is done, and may throw to stop.
std::vector<Outcome> evolve(const Method& method, const Judge& judge, int runs, std::uint64_t seed,
                            const std::function<void(double)>& progress = {});

} // namespace fernlight::search
