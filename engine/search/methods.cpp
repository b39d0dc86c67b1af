#include "search/methods.hpp"

#include "models/lattice/random_genes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fernlight::search {
namespace {

constexpr std::size_t paper_population = 20;
constexpr int paper_renewal = 50;

constexpr std::size_t graded_population = 32;
constexpr std::size_t elite_count = 3;
constexpr std::size_t newcomer_count = 5;

std::pair<Genes, Genes> crossed(Genes first, Genes second, Random& random) {
    for (std::size_t i = 0; i < first.size(); ++i) {
        std::tie(first[i], second[i]) = sbx(first[i], second[i], random.unit());
    }
    return {lattice::clamped_and_rounded(first), lattice::clamped_and_rounded(second)};
}

Population paper_first_generation(Random& random) {
    Population population(paper_population, Genes(lattice::reduced_genes));
    for (Genes& genes : population) {
        for (std::size_t i = 0; i < genes.size(); ++i) {
            genes[i] = random.between(10, i < lattice::positive_genes ? 0 : -10);
        }
        genes = lattice::clamped_and_rounded(genes);
    }
    return population;
}

Population paper_children(const Population& parents, const std::vector<Evaluation>& evaluations,
                          int generation, Random& random) {
    if (generation % paper_renewal == 0) {
        return paper_first_generation(random);
    }
    Population patterned;
    Population blank;
    for (std::size_t i = 0; i < parents.size(); ++i) {
        (evaluations[i].score > 0 ? patterned : blank).push_back(parents[i]);
    }
    if (patterned.empty() || blank.empty()) {
        patterned = blank = parents;
    }
    Population children;
    while (children.size() < parents.size()) {
        const Genes& first = patterned[random.below(patterned.size())];
        auto [one, other] = crossed(first, blank[random.below(blank.size())], random);
        children.push_back(std::move(one));
        children.push_back(std::move(other));
    }
    return children;
}

} // namespace

std::pair<double, double> sbx(double first, double second, double u) {
    constexpr double eta = 5;
    const double spread = std::pow(u <= 0.5 ? 2 * u : 1 / (2 * (1 - u)), 1 / (eta + 1));
    return {((1 + spread) * first + (1 - spread) * second) / 2,
            ((1 - spread) * first + (1 + spread) * second) / 2};
}

Method paper_method() { return {paper_first_generation, paper_children, 3, 100 * paper_renewal}; }

Method graded_method(const std::function<Genes(Random&)>& make_genes, double goal, int max_generations) {
    const auto first_generation = [make_genes](Random& random) {
        Population population(graded_population);
        std::ranges::generate(population, [&] { return make_genes(random); });
        return population;
    };
    const auto breed = [make_genes](const Population& parents, const std::vector<Evaluation>& evaluations,
                                    int /*generation*/, Random& random) {
        std::vector<std::size_t> ranking(parents.size());
        std::iota(ranking.begin(), ranking.end(), 0);
        std::ranges::stable_sort(ranking, std::greater(),
                                 [&](std::size_t i) { return evaluations[i].score; });
        const auto winner = [&]() -> const Genes& {
            const std::size_t count = parents.size();
            return parents[ranking[std::min(
                {random.below(count), random.below(count), random.below(count)})]];
        };
        Population children;
        for (std::size_t i = 0; i < parents.size(); ++i) {
            if (i < elite_count + newcomer_count) {
                children.push_back(i < elite_count ? parents[ranking[i]] : make_genes(random));
                continue;
            }
            // Good reactions lie in thin regions of the parameter space, so most children stay close to one
            // parent.
            Genes child = winner();
            if (random.chance(0.3)) {
                child = crossed(child, winner(), random).first;
            }
            const double strength = std::exp2(random.between(-7.5, -3.5));
            children.push_back(lattice::jittered(child, strength, random));
        }
        return children;
    };
    return {first_generation, breed, goal, max_generations};
}

std::function<Genes(Random&)> children_of(Population parents) {
    const std::size_t count = std::ranges::max(parents, {}, &Genes::size).size();
    for (Genes& genes : parents) {
        genes = lattice::widened(genes, count);
    }
    return [parents = std::move(parents)](Random& random) {
        const std::size_t first = random.below(parents.size());
        if (parents.size() == 1) {
            return lattice::mutate_genes(parents[first], random);
        }
        const std::size_t second = (first + 1 + random.below(parents.size() - 1)) % parents.size();
        return lattice::jittered(crossed(parents[first], parents[second], random).first, 0.02, random);
    };
}

} // namespace fernlight::search
