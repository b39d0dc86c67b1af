#include "search/evolution.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <utility>

namespace fernlight::search {
namespace {

struct Run {
    Random random;
    Outcome* outcome;
    Population population;
};

/// Records a generation's scores and breeds the next generation. Returns whether the run is over.
bool finish_generation(Run& run, const Method& method, const std::vector<Evaluation>& evaluations) {
    Outcome& outcome = *run.outcome;
    const auto best = std::ranges::max_element(evaluations, {}, &Evaluation::score);
    if (++outcome.generations == 1 || best->score > outcome.evaluation.score) {
        outcome.genes = run.population[best - evaluations.begin()];
        outcome.evaluation = *best;
    }
    outcome.succeeded = best->score >= method.goal;
    if (outcome.succeeded || outcome.generations == method.max_generations) {
        return true;
    }
    run.population = method.breed(run.population, evaluations, outcome.generations, run.random);
    return false;
}

} // namespace

std::vector<Outcome> evolve(const Method& method, const ScoreFunction& score_function, int runs,
                            std::uint64_t seed, const std::function<void(double)>& progress) {
    constexpr std::size_t full_batch = 2048;
    // In generations; a guess that is used only to report progress.
    const double half_life = std::min(method.max_generations / 3.0, 50.0);
    std::vector<Outcome> outcomes(runs);
    Random seeds(seed);
    std::list<Run> active;
    for (auto next = outcomes.begin(); next != outcomes.end() || !active.empty();) {
        Population batch;
        for (const Run& run : active) {
            batch.insert(batch.end(), run.population.begin(), run.population.end());
        }
        while (next != outcomes.end() && batch.size() < full_batch) {
            Run& run = active.emplace_back(Run{Random(seeds.bits()), &*next++});
            run.population = method.first_generation(run.random);
            batch.insert(batch.end(), run.population.begin(), run.population.end());
        }
        const std::vector<Evaluation> evaluations = score_function(batch);
        auto first = evaluations.begin();
        double unfinished = static_cast<double>(outcomes.end() - next);
        for (auto run = active.begin(); run != active.end();) {
            const auto begin = std::exchange(first, first + std::ssize(run->population));
            const bool over = finish_generation(*run, method, {begin, first});
            unfinished += over ? 0 : std::exp2(-run->outcome->generations / half_life);
            run = over ? active.erase(run) : std::next(run);
        }
        if (progress) {
            progress(1 - unfinished / runs);
        }
    }
    return outcomes;
}

} // namespace fernlight::search
