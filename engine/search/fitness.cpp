#include "search/fitness.hpp"

#include "models/lattice/invent.hpp"
#include "search/methods.hpp"
#include "search/scores.hpp"
#include "search/target.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

using lattice::Temper;

Fitness graded_fitness(const lattice::Trial& trial, std::function<Verdict(const lattice::Observation&)> score,
                       Method method) {
    return {trial.ground, std::move(method), 1,
            [trial, score = std::move(score)](lattice::Evaluator& evaluator,
                                              std::span<const lattice::Reaction> reactions) {
                std::vector<Verdict> evaluations(reactions.size());
                std::ranges::transform(evaluator.observe(trial, reactions), evaluations.begin(), score);
                return evaluations;
            }};
}

std::function<Genes(Random&)> gene_maker(std::size_t gene_count, Temper temper) {
    return [=](Random& random) { return lattice::invent_genes(gene_count, temper, random); };
}

std::vector<Verdict> paper_evaluations(lattice::Evaluator& evaluator,
                                       std::span<const lattice::Reaction> reactions) {
    std::vector<Verdict> evaluations(reactions.size());
    std::ranges::transform(evaluator.paper_scores(reactions), evaluations.begin(),
                           [](int score) { return Verdict{1.0 * score, lattice::paper_steps}; });
    return evaluations;
}

} // namespace

Judge Fitness::judge(lattice::Evaluator& evaluator) const {
    return [&evaluator, evaluate = evaluations](const Population& population) {
        std::vector<lattice::Reaction> reactions(population.size());
        std::ranges::transform(population, reactions.begin(), lattice::reaction_from);
        return evaluate(evaluator, reactions);
    };
}

Fitness fitness_for(Aim aim, std::size_t gene_count) {
    const auto waves = gene_maker(lattice::paired_genes, Temper::oscillating);
    switch (aim) {
    case Aim::ornament:
        return graded_fitness(ornament_experiment(), ornament_score,
                              graded_method(gene_maker(gene_count, Temper::chaotic), 0.88, 30));
    case Aim::rings: return graded_fitness(rings_experiment(), rings_score, graded_method(waves, 0.8, 30));
    case Aim::spirals:
        return graded_fitness(spirals_experiment(), spirals_score, graded_method(waves, 0.8, 30));
    case Aim::symmetric: break;
    }
    return {{.size = {lattice::paper_side, lattice::paper_side}}, paper_method(), 3, paper_evaluations};
}

Fitness likeness_to(const Picture8& picture, std::size_t gene_count) {
    const lattice::Trial trial = target_experiment(picture);
    return graded_fitness(
        trial,
        [looks = trial.looks](const lattice::Observation& measured) { return target_score(looks, measured); },
        graded_method(gene_maker(gene_count, Temper::chaotic), 0.9, 150));
}

} // namespace fernlight::search
