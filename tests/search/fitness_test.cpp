#include "render/lattice/batch_evaluator.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "search/fitness.hpp"
#include "search/scores.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/lattices.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

using search::Objective;

class FitnessOnDevice : public OnDevice {
protected:
    static lattice::Genes genes_of(std::string_view scene) {
        return genes_from(bundled_scene(scene).scene.layers[0].settings);
    }

    static ReferenceLattice cells_after(const lattice::Genes& genes, const lattice::Domain& domain,
                                        int step) {
        return cells_of(
            kernels(),
            lattice_scene(genes, domain.size,
                          fmt::format("start_step = {}\nframe = '{}'\nstart = '{}'", step,
                                      domain.frame == lattice::Frame::none ? "none" : "round",
                                      domain.start == lattice::Start::vortex ? "vortex" : "uniform")));
    }

    /// Returns the measures of a scene with these genes, computed on the CPU.
    static lattice::Observation observed_on_cpu(const lattice::Experiment& experiment,
                                                const lattice::Genes& genes) {
        lattice::Observation measured;
        for (const lattice::Checkpoint& checkpoint : experiment.checkpoints) {
            measured.push_back(
                cells_after(genes, experiment.domain, checkpoint.step)
                    .measures(experiment, cells_after(genes, experiment.domain, checkpoint.since), genes[0]));
        }
        return measured;
    }

    double score(Objective objective, const lattice::Genes& genes) {
        return search::fitness_for(objective).score_function(evaluator)({genes})[0].score;
    }

    const lattice::Genes blank{1, 1, 1, 0, 0, 0, 0, 0, 0};
    const lattice::Genes only_at_the_frame{0.3, 1, 1, -2, -7, 9, 1, 2, 2};
    /// The paper's fitness gives this symmetric noise its top score.
    const lattice::Genes noise{0.5, 1, 1, 8, 4, 1, -2, 1, 0};
    BatchEvaluator evaluator{kernels()};
};

TEST_F(FitnessOnDevice, ThePapersScoreMatchesTheCpuOnClearCases) {
    std::vector<std::pair<lattice::Genes, int>> cases{{blank, 0}, {only_at_the_frame, 2}, {noise, 3}};
    // Figures 9, 12 and 13 are not clear cases: even in doubles, a change of one part in 10^7 can change
    // their scores.
    for (const std::size_t set : {0, 2, 3}) {
        cases.emplace_back(published_sets()[set].genes, 3);
    }
    for (const auto& [genes, expected] : cases) {
        EXPECT_EQ(score(Objective::symmetric, genes), expected) << lattice_scene(genes, {});
        EXPECT_EQ(ReferenceLattice::uniform({40, 40}, genes[0]).after(genes, 100).paper_score(genes[0]),
                  expected)
            << lattice_scene(genes, {});
    }

    const lattice::Genes chaotic = published_sets()[2].genes;
    ReferenceLattice disturbed = ReferenceLattice::uniform({40, 40}, chaotic[0]);
    disturbed.cells[50] = {0, chaotic[0], 0};
    EXPECT_EQ(disturbed.after(chaotic, 100).paper_score(chaotic[0]), 1);
    std::vector<int> disordered; // By chance, two of the corner's cells may share a colour.
    for (const double disorder : {0.01, 0.02, 0.03, 0.04}) {
        disordered.push_back(BatchEvaluator(kernels(), disorder)
                                 .paper_scores(std::vector{lattice::reaction_from(chaotic)})
                                 .at(0));
    }
    EXPECT_THAT(disordered, AllOf(testing::Contains(1).Times(testing::Ge(2)), testing::Each(testing::Le(1))));
}

TEST_F(FitnessOnDevice, ScoresInALargeBatchMatchThoseOfSingleScenes) {
    Random random(2);
    search::Population population(700);
    std::ranges::generate(population, [&] { return arbitrary_genes(9, random); });
    const std::vector<search::Evaluation> evaluations =
        search::fitness_for(Objective::symmetric).score_function(evaluator)(population);
    std::array<int, 4> met{};
    for (std::size_t i = 0; i < population.size(); i += 11) {
        const int expected =
            cells_after(population[i], {.size = {40, 40}}, 100).paper_score(population[i][0]);
        EXPECT_EQ(evaluations[i].score, expected) << i;
        ++met[expected];
    }
    EXPECT_GT(std::min({met[0], met[2], met[3]}), 0);
}

TEST_F(FitnessOnDevice, MeasuresMatchTheCpuWithAndWithoutSymmetry) {
    Random random(3);
    for (const lattice::Domain& domain :
         {lattice::Domain{.size = {20, 20}},
          {.size = {24, 14}},
          {.size = {18, 18}, .frame = lattice::Frame::round, .start = lattice::Start::vortex}}) {
        lattice::Experiment experiment{domain, 2, {{9, 9}, {12, 9}}};
        for (int i = 0; i < domain.size.width * domain.size.height;
             ++i) { // Symmetric, with a mean of 0 within the margin.
            const int fold = std::min(i % domain.size.width, domain.size.width - 1 - i % domain.size.width);
            experiment.target.push_back(
                domain.frame == lattice::Frame::none ? static_cast<float>(fold % 2) - 0.5F : 0);
        }
        const search::Population population{arbitrary_genes(15, random), genes_of("scrollwork"),
                                            genes_of("azulejo")};
        std::vector<lattice::Reaction> reactions(population.size());
        std::ranges::transform(population, reactions.begin(), lattice::reaction_from);
        const std::vector<lattice::Observation> measured = evaluator.observe(experiment, reactions);
        const auto numbers_of = [&](const lattice::Measures& m) {
            // Mirroring changes the sign of the swirl, so it is compared only for a start without mirror
            // symmetry.
            const double swirl = domain.start == lattice::Start::vortex ? m.polar.y : 0;
            return std::vector{m.variance.x, m.variance.y, m.variance.z, m.likeness.x, m.likeness.z,
                               m.change,     m.steepness,  m.slope,      m.bend,       m.curvature,
                               m.radial,     m.polar.x,    swirl,        m.polar.z};
        };
        for (std::size_t i = 0; i < population.size(); ++i) {
            EXPECT_THAT(numbers_of(measured[i][1]),
                        testing::Pointwise(testing::DoubleNear(2e-6),
                                           numbers_of(observed_on_cpu(experiment, population[i])[1])))
                << i;
        }
    }
}

TEST_F(FitnessOnDevice, GradedScoresSeparateClearCasesAndMatchTheCpu) {
    const lattice::Genes ornament = genes_of("scrollwork");
    const lattice::Genes spiral = genes_of("hypnosis");
    const lattice::Genes rings =
        search::evolve(search::fitness_for(Objective::rings).method,
                       search::fitness_for(Objective::rings).score_function(evaluator), 1, 1)[0]
            .genes;
    for (const auto& [objective, experiment, scored, good, other] :
         {std::tuple(Objective::ornament, search::ornament_experiment(), &search::ornament_score, ornament,
                     rings),
          {Objective::rings, search::rings_experiment(), &search::rings_score, rings, ornament},
          {Objective::spirals, search::spirals_experiment(), &search::spirals_score, spiral, ornament}}) {
        SCOPED_TRACE(search::objective_names[static_cast<int>(objective)]);
        EXPECT_GT(score(objective, good), 0.75);
        EXPECT_NEAR(score(objective, good), scored(observed_on_cpu(experiment, good)).score, 1e-3);
        for (const lattice::Genes& poor : {blank, only_at_the_frame, noise, other}) {
            EXPECT_LT(score(objective, poor), 0.2) << lattice_scene(poor, {});
        }
    }
}

TEST_F(FitnessOnDevice, APictureOfALatticeMatchesItsOwnStepBest) {
    const lattice::Genes genes = published_sets()[3].genes;
    Picture8 picture{{48, 48}, {}};
    for (const glm::dvec3& cell : cells_after(genes, {.size = picture.size}, 75).cells) {
        const auto level = static_cast<std::uint8_t>(255 * (1 - cell.y / genes[0]));
        picture.channels.insert(picture.channels.end(), {level, level, level, 255});
    }
    const std::vector<search::Evaluation> evaluations =
        search::fitness_for_picture(picture).score_function(evaluator)({genes, blank, noise});
    EXPECT_GT(evaluations[0].score, 0.99);
    EXPECT_EQ(std::tuple(evaluations[0].step, evaluations[0].substance, evaluations[0].inverted),
              std::tuple(75, 1, true));
    EXPECT_LT(std::max(evaluations[1].score, evaluations[2].score), 0.5);
}

} // namespace
} // namespace fernlight::test
