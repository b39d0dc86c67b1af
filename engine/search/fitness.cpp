#include "search/fitness.hpp"

#include "models/lattice/random_genes.hpp"
#include "search/methods.hpp"
#include "search/scores.hpp"
#include "search/target.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

using lattice::Regime;

Fitness graded_fitness(const lattice::Experiment& experiment,
                       std::function<Evaluation(const lattice::Observation&)> score, Method method) {
    return {experiment.domain, std::move(method), 1,
            [experiment, score = std::move(score)](lattice::Evaluator& evaluator,
                                                   std::span<const lattice::Reaction> reactions) {
                std::vector<Evaluation> evaluations(reactions.size());
                std::ranges::transform(evaluator.observe(experiment, reactions), evaluations.begin(), score);
                return evaluations;
            }};
}

std::function<Genes(Random&)> gene_maker(std::size_t gene_count, Regime temper) {
    return [=](Random& random) { return lattice::random_genes(gene_count, temper, random); };
}

std::vector<Evaluation> paper_evaluations(lattice::Evaluator& evaluator,
                                          std::span<const lattice::Reaction> reactions) {
    std::vector<Evaluation> evaluations(reactions.size());
    std::ranges::transform(evaluator.paper_scores(reactions), evaluations.begin(),
                           [](int score) { return Evaluation{1.0 * score, lattice::paper_steps}; });
    return evaluations;
}

} // namespace

ScoreFunction Fitness::score_function(lattice::Evaluator& evaluator) const {
    return [&evaluator, evaluate = evaluations](const Population& population) {
        std::vector<lattice::Reaction> reactions(population.size());
        std::ranges::transform(population, reactions.begin(), lattice::reaction_from);
        return evaluate(evaluator, reactions);
    };
}

Fitness fitness_for(Objective objective, std::size_t gene_count) {
    const auto waves = gene_maker(lattice::paired_genes, Regime::oscillating);
    switch (objective) {
    case Objective::ornament:
        return graded_fitness(ornament_experiment(), ornament_score,
                              graded_method(gene_maker(gene_count, Regime::chaotic), 0.88, 30));
    case Objective::rings:
        return graded_fitness(rings_experiment(), rings_score, graded_method(waves, 0.8, 30));
    case Objective::spirals:
        return graded_fitness(spirals_experiment(), spirals_score, graded_method(waves, 0.8, 30));
    case Objective::symmetric: break;
    }
    return {{.size = {lattice::paper_side, lattice::paper_side}}, paper_method(), 3, paper_evaluations};
}

Fitness fitness_for_picture(const Picture8& picture, std::size_t gene_count) {
    const lattice::Experiment experiment = target_experiment(picture);
    return graded_fitness(
        experiment,
        [checkpoints = experiment.checkpoints](const lattice::Observation& measured) {
            return target_score(checkpoints, measured);
        },
        graded_method(gene_maker(gene_count, Regime::chaotic), 0.9, 150));
}

} // namespace fernlight::search
