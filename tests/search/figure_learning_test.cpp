#include "models/automaton/regex.hpp"
#include "scene/lines/rgs_value.hpp"
#include "search/figure/learn_figure.hpp"
#include "search/figure/test_problems.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

rgs::System bundled_rgs(std::string_view name) {
    return rgs_from_settings(bundled_scene(name).scene.layers.front().settings);
}

/// The figures come from the test's own reference implementation, and not from the engine.
bool learns_next_level(const rgs::System& system, int depth, Random& random) {
    try {
        const search::LearnedSystem found =
            search::learn_figure(search::shuffled_and_rounded(reference_rgs(system, depth), random));
        return found.depth == depth &&
               same_segments(reference_rgs(found.system, depth + 1), reference_rgs(system, depth + 1),
                             2e-3 * system.initiator[0].segment.length());
    } catch (const Error&) {
        return false;
    }
}

TEST(FigureLearning, RecoversClassicFiguresAtAnyPositionAndScale) {
    rgs::System snowflake = bundled_rgs("koch");
    const Point top(0.5, std::sqrt(0.75));
    snowflake.initiator = {{{{0, 0}, top}}, {{top, {1, 0}}}, {{{1, 0}, {0, 0}}}};
    Random random(1);
    for (const auto& [system, depth] : {std::pair(bundled_rgs("koch"), 4),
                                        {bundled_rgs("koch"), 3},
                                        {snowflake, 3},
                                        {snowflake, 4},
                                        {bundled_rgs("levy-curve"), 9},
                                        {bundled_rgs("dragon-curve"), 10},
                                        {bundled_rgs("paper-tree"), 5},
                                        {bundled_rgs("frost"), 3}}) {
        for (const rgs::Vector& place :
             {rgs::Vector{{{0, 0}, {1, 0}}}, {{{-120, 31}, {170, 333}}, true}, {{{0.002, 0}, {0, 0.001}}}}) {
            rgs::System placed = system;
            std::ranges::for_each(placed.initiator,
                                  [&](rgs::Vector& vector) { vector = place.to_parent(vector); });
            EXPECT_TRUE(learns_next_level(placed, depth, random))
                << system.generator.size() << " vectors at depth " << depth;
        }
    }
}

TEST(FigureLearning, RecoversThePapersLanguageEvenFromTrunksThatAreDrawnWhole) {
    const rgs::System tree = bundled_rgs("paper-tree");
    const Segments halved = search::figure_of(tree, 8);
    Segments whole;
    for (const Segment& segment : halved) {
        const bool continues = !whole.empty() && glm::distance(whole.back().span(), segment.span()) < 1e-9 &&
                               glm::distance(whole.back().to, segment.from) < 1e-9;
        continues ? void(whole.back().to = segment.to) : whole.push_back(segment);
    }
    ASSERT_EQ(whole.size(), 511U);
    Random random(1);
    for (const Segments& drawing : {halved, whole}) {
        const search::LearnedSystem found =
            search::learn_figure(search::shuffled_and_rounded(drawing, random));
        EXPECT_EQ(found.system.automaton, automaton_from_regex("(.[34]*)?", 4));
        EXPECT_TRUE(same_segments(search::figure_of(found.system, found.depth + 1),
                                  search::figure_of(tree, 9), 2e-3));
    }
}

TEST(FigureLearning, RecoversNinetyFiveOfAHundredRandomSystems) {
    Random random(7);
    int successes = 0;
    for (int trial = 0; trial < 100; ++trial) {
        const rgs::System system = search::random_test_system(random);
        successes += learns_next_level(system, system.generator.size() > 3 ? 3 : 4, random) ? 1 : 0;
    }
    EXPECT_GE(successes, 95);
    // The benchmark's check must also reject a wrong answer: two levels are too few to show the tree's
    // language.
    EXPECT_TRUE(search::is_recovered(bundled_rgs("paper-tree"), 3, random));
    EXPECT_FALSE(search::is_recovered(bundled_rgs("paper-tree"), 2, random));
}

TEST(FigureLearning, AFailureReportsHowMuchOfTheDrawingWasExplained) {
    Random random(1);
    Segments walk{{{0, 0}, {1, 0}}};
    while (walk.size() < 2000) {
        walk.push_back(
            {walk.back().to, walk.back().to + random.between(0.5, 1) * direction(random.between(0, 360))});
    }
    EXPECT_THAT(error_of([&] { search::learn_figure(walk); }), testing::ContainsRegex(" 0(\\.[0-9])?%"));

    Segments sunburst; // The search must not scan the shared centre's edges for every pattern.
    while (sunburst.size() < 30000) {
        sunburst.push_back({{0, 0}, random.between(0.5, 1) * direction(random.between(0, 360))});
    }
    EXPECT_THAT(error_of([&] { search::learn_figure(sunburst); }), HasSubstr("% of it"));

    Segments koch = search::figure_of(bundled_rgs("koch"), 4);
    koch.push_back({{0, -1}, {std::pow(4.0 / 3, 4), -1}});
    EXPECT_THAT(error_of([&] { search::learn_figure(koch); }),
                testing::ContainsRegex("explained (49.9|50.0)% of its length"));
    EXPECT_THAT(error_of([&] { search::learn_figure(Segments(5)); }), HasSubstr("too few"));
}

} // namespace
} // namespace fernlight::test
