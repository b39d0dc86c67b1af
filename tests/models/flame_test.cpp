#include "models/flame/morph_leg.hpp"
#include "models/flame/random_flame.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

#include <numbers>

namespace fernlight::test {
namespace {

flame::Xform xform_with(std::string_view variation, double weight,
                        const Affine& map = flame::flat_similarity()) {
    return {.map = {map, 1}, .terms = {typical_term(*flame::find_variation(variation), weight)}};
}

TEST(Variations, GiveKnownValuesWithYUp) {
    Random random(1);
    const auto expect = [&](std::string_view name, glm::dvec2 point, glm::dvec2 image) {
        EXPECT_LT(glm::distance(apply(xform_with(name, 2), point, random), 2.0 * image), 1e-9) << name;
    };
    expect("spherical", {3, 4}, {0.12, 0.16});
    expect("hemisphere", {2, 2}, {2.0 / 3, 2.0 / 3});
    expect("exp", {0, std::numbers::pi / 2}, {0, 1});
    expect("bent", {-1, 1}, {-2, 0.5}); // `bent` halves the upper half of a file's picture.
    EXPECT_EQ(flame::variations()[flame::variations_in_flam3 - 1].name, "mobius");
    for (const flame::Variation& variation : flame::variations()) {
        EXPECT_EQ(flame::find_variation(variation.name), &variation);
        for (const flame::Variation::Parameter& parameter : variation.parameters) {
            EXPECT_EQ(flame::variation_with_parameter(parameter.name), &variation);
            EXPECT_TRUE(parameter.name.starts_with(variation.name) &&
                        std::isfinite(parameter.fallback + parameter.typical))
                << parameter.name;
        }
    }
}

TEST(Flames, CopyingAndRemovingAnXformKeepTheOtherProbabilities) {
    flame::Flame flame = flame::flame_of(fern_1());
    flame.xforms[0].chaos = {1, 0, 3};
    const std::vector<double> before = probabilities_after(flame, flame.xforms[0]);
    copy_xform(flame, 2);
    const std::vector<double> after = probabilities_after(flame, flame.xforms[0]);
    EXPECT_NEAR(after[2] + after.back(), before[2], 1e-12);
    remove_xform(flame, 1);
    EXPECT_EQ(probabilities_after(flame, flame.xforms[0]).back(), after.back());
}

TEST(FlameMorphs, PairByVariationFirstAndNeverPairRevolvingWithFixedXforms) {
    const Affine small = flame::flat_similarity(0.4);
    const Affine large = flame::flat_similarity(0.9, 0.5);
    flame::Flame from{{xform_with("julian", 1, small), xform_with("disc", 1, large)}};
    const flame::Flame to{
        {xform_with("disc", 1, small), xform_with("swirl", 1), xform_with("julian", 1, large)}};
    const std::vector<flame::Pair> pairs = pair_xforms(from, to, Matching::optimal, false);
    EXPECT_TRUE(pairs[0].from == 1 && !pairs[1].from && pairs[2].from == 0);
    from.xforms[0].revolves = false;
    EXPECT_EQ(pair_xforms(from, to, Matching::optimal, true).size(), 4);
}

/// Returns the fraction of a grid over the pose's frame that its points cover.
double coverage_in_frame(const flame::Pose& pose) {
    const glm::dvec3 shift(pose.shift, 0);
    return flame::PointSample(pose.flame, 4000)
        .coverage({(pose.frame.low - shift) / pose.enlargement, (pose.frame.high - shift) / pose.enlargement},
                  24);
}

TEST(FlameMorphs, NoIntermediateFlameCollapsesOrLeavesTheFrame) {
    for_many_seeds([](Random& random) {
        const flame::Pose from = pose_of(flame::random_flame(random), std::nullopt, false);
        const flame::Pose to =
            pose_of(random.chance(0.3) ? flame::flame_of(fern_1()) : flame::random_flame(random),
                    std::nullopt, false);
        const flame::MorphLeg leg(from, to, Matching::optimal, Blending::polar, false);
        const double least = std::min({coverage_in_frame(from), coverage_in_frame(to), 0.25});
        for (const double amount : {random.between(0, 0.1), random.unit(), 0.5}) {
            EXPECT_GT(coverage_in_frame(leg.at(amount)), 0.25 * least) << amount;
        }
        for (const double end : {0, 1}) {
            EXPECT_NEAR(leg.at(end).enlargement, 1, 1e-9);
            EXPECT_LT(glm::length(leg.at(end).shift), 1e-9);
        }
    });
}

TEST(FlameMorphs, WeightsThatWouldCancelFallBackToAnotherBlend) {
    const flame::Flame from = flame::flame_of(
        system_of({{0.5, 0, 0, 0.5, 0, 1, 1}, {0.5, 0, 0, 0.5, 1, 0, 1}, {0.5, 0, 0, 0.5, -1, 0, 1}}));
    flame::Flame to = from;
    for (flame::Xform& xform : to.xforms) {
        xform.terms.front().weight = -1;
    }
    const flame::MorphLeg leg(pose_of(from, std::nullopt, false), pose_of(to, std::nullopt, false),
                              Matching::index, Blending::polar, false);
    EXPECT_GT(coverage_in_frame(leg.at(0.5)), 0.2);
}

TEST(RandomFlames, MutantsAndCrossesDifferFromTheirParentsAndAreVisible) {
    for_many_seeds([](Random& random) {
        const flame::Flame first = flame::random_flame(random);
        const flame::Flame mutant = mutated(first, random);
        const flame::Flame child = crossed(first, flame::flame_of(tree_1()), random);
        for (const flame::Flame& flame : {mutant, child}) {
            EXPECT_NE(flame, first);
            EXPECT_GT(coverage_in_frame(pose_of(flame, std::nullopt, false)), 0.04);
        }
    });
}

} // namespace
} // namespace fernlight::test
