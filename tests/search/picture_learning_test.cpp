#include "formats/picture_file.hpp"
#include "models/quadtree/grammar_text.hpp"
#include "search/picture/learn_picture.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"

namespace fernlight::test {
namespace {

Picture8 picture_by(const quadtree::Grammar& grammar, int levels, std::uint64_t seed = 1) {
    const std::vector<quadtree::Tile> tiles = derive(grammar, levels, seed);
    return painted(1 << levels, [&](int x, int y) { return grammar[tiles[(y << levels) + x].symbol].srgb; });
}

TEST(QuadTrees, TurnsComposeAndInvert) {
    for (quadtree::Turn outer = 0; outer < 8; ++outer) {
        EXPECT_EQ(quadtree::within(quadtree::inverse(outer), outer), 0U);
        for (quadtree::Turn inner = 0; inner < 8; ++inner) {
            EXPECT_EQ(quadtree::turned({1, 2}, 8, quadtree::within(inner, outer)),
                      quadtree::turned(quadtree::turned({1, 2}, 8, outer), 8, inner));
        }
    }
}

TEST(PictureLearning, ATriangleIsOneRuleAndRedrawsExactlyAtFourTimesTheSize) {
    for (const double background : {0, 1}) {
        const auto triangle = [&](int x, int y) {
            return glm::dvec3((x & ~y) == 0 ? 1 - background : background);
        };
        const search::LearnedGrammar found = search::learn_picture(painted(64, triangle));
        EXPECT_EQ(rule_count(found.grammar), 1U);
        EXPECT_EQ(found.error, 0);
        EXPECT_NEAR(found.dimension, std::log2(3), 1e-9);
        EXPECT_NEAR(dimension_of(found.grammar).value_or(0), std::log2(3), 1e-9);
        EXPECT_EQ(picture_by(found.grammar, 8).channels, painted(256, triangle).channels);
    }
}

TEST(PictureLearning, MatchesUnderAllEightSymmetries) {
    for (int turn = 0; turn < 8; ++turn) {
        const quadtree::Grammar hidden =
            quadtree::parse_grammar(fmt::format("S #fc0 -> S/{} _ S/{} S\n_ #004", turn, (3 * turn + 1) % 8));
        const search::LearnedGrammar found = search::learn_picture(picture_by(hidden, 6));
        EXPECT_EQ(rule_count(found.grammar), 1U) << turn;
        EXPECT_EQ(picture_by(found.grammar, 8).channels, picture_by(hidden, 8).channels) << turn;
    }
}

TEST(PictureLearning, RecoversProbabilitiesWithinSamplingError) {
    const quadtree::Grammar hidden =
        quadtree::parse_grammar("S #fff -> 0.5: S S S _ | 0.3: _ S S S | 0.2: S S S S\n_ #000");
    for (const std::uint64_t seed : {1, 2, 3}) {
        const quadtree::Grammar found = search::learn_picture(picture_by(hidden, 9, seed)).grammar;
        ASSERT_EQ(rule_count(found), 3U);
        for (std::size_t i = 0; i < 3; ++i) {
            EXPECT_EQ(found[0].rules[i].quarters, hidden[0].rules[i].quarters);
            EXPECT_NEAR(found[0].rules[i].probability, hidden[0].rules[i].probability, 0.04);
        }
    }
}

TEST(PictureLearning, AHigherToleranceGivesFewerRulesAndMoreError) {
    const Picture8 stone = read_picture(source_folder() / "examples/stone.jpg");
    Random random(1);
    const Picture8 noise = painted(32, [&](int, int) { return glm::dvec3(random.unit(), random.unit(), 0); });
    EXPECT_EQ(picture_by(search::learn_picture(noise, 0).grammar, 5).channels, noise.channels);
    search::LearnedGrammar last = search::learn_picture(stone, 0);
    EXPECT_GT(last.tolerance, 0); // The picture has more colours than a grammar can have symbols.
    for (const double tolerance : {0.15, 0.4, 1.0}) {
        const search::LearnedGrammar found = search::learn_picture(stone, tolerance);
        EXPECT_LT(rule_count(found.grammar), rule_count(last.grammar));
        EXPECT_GT(found.error, last.error);
        last = found;
    }
    const quadtree::Grammar grammar = quadtree::parse_grammar(text_of(search::learn_picture(stone).grammar));
    EXPECT_LT(mean_difference(picture_by(grammar, 8), stone), 15);
    EXPECT_GT(mean_difference(picture_by(grammar, 8), picture_by(grammar, 8, 2)), 2);
    EXPECT_THAT(error_of([] { search::learn_picture(painted(8, [](int, int) { return glm::dvec3(1); })); }),
                HasSubstr("one colour"));
}

} // namespace
} // namespace fernlight::test
