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
                std::vector<Verdict> verdicts(reactions.size());
                std::ranges::transform(evaluator.observe(trial, reactions), verdicts.begin(), score);
                return verdicts;
            }};
}

std::function<Genes(Random&)> founder_of(std::size_t gene_count, Temper temper) {
    return [=](Random& random) { return lattice::invent_genes(gene_count, temper, random); };
}

std::vector<Verdict> paper_verdicts(lattice::Evaluator& evaluator,
                                    std::span<const lattice::Reaction> reactions) {
    std::vector<Verdict> verdicts(reactions.size());
    std::ranges::transform(evaluator.paper_scores(reactions), verdicts.begin(),
                           [](int score) { return Verdict{1.0 * score, lattice::paper_steps}; });
    return verdicts;
}

} // namespace

Judge Fitness::judge(lattice::Evaluator& evaluator) const {
    return [&evaluator, of = verdicts](const Population& population) {
        std::vector<lattice::Reaction> reactions(population.size());
        std::ranges::transform(population, reactions.begin(), lattice::reaction_from);
        return of(evaluator, reactions);
    };
}

Fitness fitness_for(Aim aim, std::size_t gene_count) {
    const auto waves = founder_of(lattice::paired_genes, Temper::oscillating);
    switch (aim) {
    case Aim::ornament:
        return graded_fitness(ornament_trial(), ornament_score,
                              graded_method(founder_of(gene_count, Temper::chaotic), 0.88, 30));
    case Aim::rings: return graded_fitness(rings_trial(), rings_score, graded_method(waves, 0.8, 30));
    case Aim::spirals: return graded_fitness(spirals_trial(), spirals_score, graded_method(waves, 0.8, 30));
    case Aim::symmetric: break;
    }
    return {{.size = {lattice::paper_side, lattice::paper_side}}, paper_method(), 3, paper_verdicts};
}

Fitness likeness_to(const Picture8& picture, std::size_t gene_count) {
    const lattice::Trial trial = target_trial(picture);
    return graded_fitness(
        trial, [looks = trial.looks](const lattice::Observation& seen) { return target_score(looks, seen); },
        graded_method(founder_of(gene_count, Temper::chaotic), 0.9, 150));
}

} // namespace fernlight::search
