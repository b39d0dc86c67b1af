#include "search/methods.hpp"
#include "search/summary.hpp"
#include "search/target.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

using search::Evaluation;
using search::Genes;
using search::Population;

/// The score is higher the nearer the last gene is to 3.
std::vector<Evaluation> near_three(const Population& population) {
    std::vector<Evaluation> evaluations(population.size());
    std::ranges::transform(population, evaluations.begin(), [](const Genes& genes) {
        return Evaluation{1 / (1 + std::abs(genes.back() - 3))};
    });
    return evaluations;
}

TEST(Sbx, GivesThePapersExampleAndKeepsTheMean) {
    const auto [first, second] = search::sbx(4.5, 1, 0.3);
    EXPECT_NEAR(first, 4.3572, 5e-5);
    EXPECT_NEAR(second, 1.1428, 5e-5);
    const auto [wide, other] = search::sbx(4.5, 1, 1 - 1.0 / 128); // A spread of 64^(1/6).
    EXPECT_NEAR(wide, 6.25, 1e-12);
    EXPECT_NEAR(other, -0.75, 1e-12);
}

TEST(PaperMethod, StartsWithinThePapersRangesAndKeepsBAndKPositive) {
    const search::Method method = search::paper_method();
    for_many_seeds([&](Random& random) {
        const Population first_population = method.first_generation(random);
        ASSERT_EQ(first_population.size(), 20U);
        for (const Genes& genes : first_population) {
            EXPECT_THAT(genes,
                        AllOf(testing::SizeIs(9), testing::Each(AllOf(testing::Ge(-10), testing::Le(10)))));
        }
        for (const Genes& genes : method.breed(first_population, std::vector<Evaluation>(20), 1, random)) {
            EXPECT_GT(std::min({genes[0], genes[1], genes[2]}), 0);
        }
    });
}

TEST(PaperMethod, PairsAPatternedParentWithABlankOneAndRenewsEveryFiftyGenerations) {
    const search::Method method = search::paper_method();
    Random random(1);
    Population parents(20, Genes(9, 100));
    parents[7] = Genes(9, 120);
    std::vector<Evaluation> evaluations(20);
    const auto sums_of_pairs = [&](int generation) {
        const Population children = method.breed(parents, evaluations, generation, random);
        std::vector<long> sums;
        for (std::size_t i = 0; i < children.size(); i += 2) {
            sums.push_back(std::lround(children[i][5] + children[i + 1][5]));
        }
        return sums;
    };
    EXPECT_THAT(sums_of_pairs(1), testing::Contains(200)) << "with one group, any two";
    for (const int score : {1, 2}) {
        evaluations[7].score = score;
        EXPECT_EQ(sums_of_pairs(49 + 2 * (score - 1)), std::vector<long>(10, 220));
        EXPECT_THAT(sums_of_pairs(50 * score), testing::Each(testing::Le(20)));
    }
}

TEST(Evolution, ReachesItsGoalAndEachRunIsIndependentOfTheOthers) {
    const auto make_genes = [](Random& random) { return Genes(9, random.between(5, 10)); };
    const search::Method method = search::graded_method(make_genes, 0.99, 60);
    const auto many = search::evolve(method, near_three, 100, 7);
    EXPECT_EQ(search::summarise(many).successes, 100U);
    EXPECT_NEAR(many.back().genes.back(), 3, 0.011);
    EXPECT_NE(many[0].genes, many[1].genes);
    EXPECT_EQ(search::evolve(method, near_three, 1, 7)[0].genes, many[0].genes);

    const search::Outcome unfinished =
        search::evolve(search::graded_method(make_genes, 2, 3), near_three, 1, 7)[0];
    EXPECT_FALSE(unfinished.succeeded);
    EXPECT_EQ(unfinished.generations, 3);
}

TEST(Summary, CountsGenerations) {
    const std::vector<search::Outcome> runs{
        {{}, {}, 25, true}, {{}, {}, 26, true}, {{}, {}, 1, true}, {{}, {}, 300}};
    const search::Summary summary = search::summarise(runs);
    EXPECT_EQ(std::tuple(summary.successes, summary.median_generations, summary.mean_generations),
              std::tuple(3U, 25.5, 88));
    EXPECT_THAT(search::generations_histogram(runs).counts, ElementsAre(2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1));
}

TEST(Target, IsTheMirroredLightnessOnALatticeOfThePicturesShape) {
    Picture8 picture{{4, 1}, {0, 0, 0, 255, 200, 200, 200, 255, 200, 200, 200, 255, 255, 255, 255, 0}};
    const lattice::Experiment experiment = search::target_experiment(picture);
    EXPECT_EQ(experiment.domain.size, (Size{96, 24}));
    EXPECT_NEAR(experiment.target[5], -1, 0.03);
    EXPECT_NEAR(experiment.target[40], 1, 0.03);
    EXPECT_EQ(experiment.target[90], experiment.target[5]);
    std::ranges::fill(picture.channels, 77);
    EXPECT_THAT(error_of([&] { search::target_experiment(picture); }), HasSubstr("flat"));
}

} // namespace
} // namespace fernlight::test
