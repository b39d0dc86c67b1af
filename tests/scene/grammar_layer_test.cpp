#include "core/text.hpp"
#include "models/lines/measure.hpp"
#include "scene/lines/grammar_layer.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

PreparedScene grammar_at(std::string_view keys, double depth, int seed = 1) {
    return line_scene("grammar", keys, fmt::format("depth = {}", depth), seed);
}

Value grammar_fact(const PreparedScene& scene, std::string_view name) {
    return *Value(scene.models.front()->facts(scene.scene.layers.front().settings, 0)).find(name);
}

std::string arbitrary_commands(int length, Random& random) {
    constexpr std::array commands{"F", "F", "G",   "D",  "M",   "X",    "Y",  "+", "-",
                                  "|", "!", "\\7", "/9", "@Q2", "@IQ3", "C3", "<1"};
    std::string text;
    for (int i = 0; i < length; ++i) {
        text += random.chance(0.12) ? "[" + arbitrary_commands(length / 2, random) + "]"
                                    : commands[random.below(commands.size())];
    }
    return text;
}

std::string coast_keys(double left, std::string_view more = "") {
    return fmt::format("axiom = 'L'\nrules.L = {0}\nrules.A = {0}\nrules.B = {0}\n{1}",
                       fmt::format("{{ LABL = {}, LBAL = {} }}", left, 1 - left), more);
}

/// For each group of four segments, whether its bump points to the left.
std::vector<bool> bumps_of(const Segments& curve) {
    std::vector<bool> bumps;
    for (std::size_t i = 0; i < curve.size(); i += 4) {
        bumps.push_back(over(curve[i + 1].span(), curve[i].span()).y > 0);
    }
    return bumps;
}

TEST(Turtle, WalksAsIfTheWholeStringWereWritten) {
    for_many_seeds([](Random& random) {
        const std::map<char, std::string> rules{{'F', arbitrary_commands(5, random) + "F"},
                                                {'X', arbitrary_commands(6, random)},
                                                {'G', arbitrary_commands(2, random)},
                                                {'Y', ""}};
        const std::string axiom = "F" + arbitrary_commands(4, random);
        const auto divisions = static_cast<int>(3 + random.below(9));
        const auto depth = static_cast<int>(random.below(5));
        std::string keys =
            fmt::format("mode = 'turtle'\nangle = {}\naxiom = '{}'\n", 360.0 / divisions, axiom);
        for (const auto& [symbol, successor] : rules) {
            keys += fmt::format("rules.{} = '{}'\n", symbol,
                                random.chance(0.5) ? lowercase(successor) : successor);
        }
        const Segments expected = reference_turtle(axiom, rules, divisions, depth);
        const Segments found = traced(grammar_at(keys, depth));
        ASSERT_EQ(found.size(), expected.size()) << keys;
        for (std::size_t i = 0; i < found.size(); ++i) {
            const double slack = 1e-9 * (1 + glm::length(expected[i].from) + expected[i].length());
            ASSERT_LT(glm::distance(found[i].from, expected[i].from) +
                          glm::distance(found[i].to, expected[i].to),
                      slack)
                << keys;
        }
    });
}

TEST(Turtle, KeepsItsPenInBracketsAndItsAnglesExactAtGreatDepth) {
    const PreparedScene scene = grammar_at("axiom = 'C5 X [C9 X >2 F] F'\nrules.X = '<1F'", 1);
    std::vector<float> pens;
    const lines::Drawing drawing =
        line_model(scene).drawing_at(scene.scene.layers.front().settings, 0, {}, {});
    trace_all(lines::Tracer(*drawing.derivation, 0),
              [&](const lines::Stroke& stroke) { pens.push_back(stroke.pen); });
    EXPECT_THAT(pens, ElementsAre(6, 10, 8, 6));

    const double side = 2 + 2 * std::cos(glm::radians(360.0 / 7));
    const PreparedScene deep =
        grammar_at("axiom = 'F'\nrules.F = 'F+@Q3@IQ3F--F+F'\nangle = 51.42857142857143", 40);
    const Point end = line_model(deep)
                          .drawing_at(deep.scene.layers.front().settings, 0, {}, {})
                          .derivation->whole()
                          .end.sum();
    EXPECT_LT(glm::distance(end / std::pow(side, 40), {1, 0}), 1e-12);
}

TEST(Grammars, ChooseRulesAsOftenAsTheirProbabilities) {
    const auto share_of_left = [](const std::vector<bool>& bumps) {
        return static_cast<double>(std::ranges::count(bumps, true)) / static_cast<double>(bumps.size());
    };
    EXPECT_NEAR(share_of_left(bumps_of(traced(grammar_at(coast_keys(0.3), 8)))), 0.3, 0.012);
    EXPECT_NEAR(share_of_left(bumps_of(traced(grammar_at(coast_keys(0.5, "bias = -0.25"), 8)))),
                1 / (1 + std::exp(-1.5)), 0.012);
    const std::string turtle =
        "axiom = 'F'\nangle = 60\nrules.F = { 'F+F--F+F' = [0.3, 0.9], 'F-F++F-F' = [0.7, 0.1] }";
    EXPECT_NEAR(share_of_left(bumps_of(traced(grammar_at(turtle, 8), 0))), 0.3, 0.012);
    EXPECT_NEAR(share_of_left(bumps_of(traced(grammar_at(turtle, 8), 6))), 0.9, 0.012);

    std::map<std::size_t, int> polygons;
    for (int seed = 0; seed < 300; ++seed) {
        const Segments sides = traced(grammar_at(paper_grammar, 1, seed));
        ++polygons[sides.size()];
        EXPECT_LT(glm::distance(sides.back().to, sides.front().from), 1e-12);
        EXPECT_NEAR(sides.back().length(), sides.front().length(), 1e-12);
    }
    const auto about_a_third = AllOf(testing::Gt(70), testing::Lt(130));
    EXPECT_THAT(polygons, ElementsAre(testing::Pair(3, about_a_third), testing::Pair(4, about_a_third),
                                      testing::Pair(6, about_a_third)));
}

TEST(Grammars, ALevelRefinesTheOneBeforeAndAProbabilityActsLocally) {
    const std::string turtle = "axiom = 'F'\nangle = 60\nrules.F = { 'F+F--F+F' = 0.5, 'F-F++F-F' = 0.5 }";
    for (const auto& [keys, growth] : {std::pair(std::string(paper_grammar), 1.0), {turtle, 3.0}}) {
        const Segments coarse = traced(grammar_at(keys, 4, 7));
        const Segments fine = traced(grammar_at(keys, 5, 7));
        ASSERT_EQ(fine.size(), 4 * coarse.size());
        for (std::size_t i = 0; i < coarse.size(); ++i) {
            ASSERT_LT(glm::distance(fine[4 * i].from, growth * coarse[i].from), 1e-9);
        }
        EXPECT_EQ(traced(grammar_at(keys, 4, 7)), coarse);
        EXPECT_NE(traced(grammar_at(keys, 4, 8)), coarse);
    }
    const std::vector<bool> before = bumps_of(traced(grammar_at(coast_keys(0.5), 6)));
    const std::vector<bool> after = bumps_of(traced(grammar_at(coast_keys(0.55), 6)));
    int changed = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
        EXPECT_TRUE(after[i] || !before[i]);
        changed += before[i] != after[i] ? 1 : 0;
    }
    EXPECT_NEAR(changed, 51, 25);
}

TEST(Grammars, GrowFromLevelToLevelWithoutAJump) {
    for (const std::string_view keys :
         {paper_grammar, koch_grammar,
          std::string_view("axiom = 'FX'\nangle = 45\nrules = { F = '', X = '-FX++FY-', Y = '+FX--FY+' }"),
          std::string_view("axiom = 'X'\nangle = 25\nrules = { F = 'FF', X = { 'F[+X]F[-@.8X]+X' = 0.5, "
                           "'F[-X]FX' = 0.5 } }"),
          std::string_view("axiom = 'F'\nrules = { F = 'FGF', G = 'GGG' }")}) {
        const Segments level = traced(grammar_at(keys, 2));
        EXPECT_LT(distance_between(traced(grammar_at(keys, 1.9999)), level), 0.005) << keys;
        EXPECT_LT(distance_between(traced(grammar_at(keys, 2.0001)), level), 0.005) << keys;
        EXPECT_GT(distance_between(traced(grammar_at(keys, 2.5)), level), 0.02) << keys;
    }
}

TEST(Grammars, GiveProbabilitiesSizesAndDimensions) {
    const auto probability = [](const PreparedScene& scene, std::string_view string, bool as_prefix) {
        return line_model(scene)
            .string_probability(scene.scene.layers.front().settings, 0, string, as_prefix)
            .value_or(-1);
    };
    const PreparedScene island = grammar_at(paper_grammar, 2);
    EXPECT_NEAR(probability(island, "LBALLBALLABLLABL", false), 0.33 / 16, 1e-12);
    EXPECT_NEAR(probability(island, "LBALLBALLABLLABL", true), 0.67 / 16, 1e-12);
    EXPECT_NEAR(probability(island, "LA", true), 0.5, 1e-12);
    EXPECT_NEAR(probability(island, "", true), 1, 1e-12);
    EXPECT_EQ(probability(island, "LABZ", true), 0);
    EXPECT_NEAR(grammar_fact(island, "expected_segments").as<double>(), 4 * (0.33 * 7 + 0.34 * 6), 1e-9);
    // FFF is F and FF, or FF and F; and FF is that, or one F that doubles late.
    const PreparedScene ambiguous = grammar_at("axiom = 'F'\nrules.F = { F = 0.25, FF = 0.75 }", 2);
    EXPECT_NEAR(probability(ambiguous, "FFF", false), 0.75 * 2 * 0.25 * 0.75, 1e-12);
    EXPECT_NEAR(probability(ambiguous, "ff", false), 0.75 * 0.25 * 0.25 + 0.25 * 0.75, 1e-12);

    const auto dimension = [](std::string_view keys) {
        return grammar_fact(grammar_at(keys, 2), "similarity_dimension");
    };
    EXPECT_NEAR(dimension(paper_grammar).as<double>(), std::log(4) / std::log(3), 1e-9);
    EXPECT_NEAR(dimension(koch_grammar).as<double>(), std::log(4) / std::log(3), 1e-6);
    const std::string mixed = "{ LABL = 0.5, LCLDL = 0.5 }";
    EXPECT_NEAR(
        dimension(
            fmt::format("axiom = 'L'\nrules = {{ L = {0}, A = {0}, B = {0}, C = {0}, D = {0} }}", mixed))
            .as<double>(),
        std::log(4.5) / std::log(3), 1e-9);
    EXPECT_TRUE(dimension("axiom = 'F'\nrules.F = 'F+'").is_null());
}

TEST(Grammars, ACoastKeepsItsShapeAtABillionTimesZoom) {
    const auto coast_near = [](int depth, double height, Point focus) {
        const PreparedScene scene = grammar_at(coast_keys(0.5), depth, 3);
        const lines::Drawing drawing =
            line_model(scene).drawing_at(scene.scene.layers.front().settings, 0, {}, {});
        focus = focus == Point(0) ? lines::point_along(*drawing.derivation, drawing.seed, 0.37) : focus;
        Segments seen;
        trace_all(lines::Tracer(*drawing.derivation, drawing.seed,
                                {.window = Box{{focus - height / 2, 0}, {focus + height / 2, 0}},
                                 .finest = height / 100}),
                  [&](const lines::Stroke& stroke) { seen.push_back(stroke.segment); });
        return std::pair(seen, focus);
    };
    const auto [deep, focus] = coast_near(40, 1e-9, Point(0));
    EXPECT_THAT(deep.size(), AllOf(testing::Gt(200U), testing::Lt(5000U)));
    const Segments wider = coast_near(30, 4e-9, focus).first;
    for (std::size_t i = 0; i < deep.size(); i += 20) {
        const auto away = [&](const Segment& other) { return distance_from(deep[i].from, other); };
        EXPECT_LT(away(std::ranges::min(wider, {}, away)), 2e-11);
    }
}

TEST(Grammars, BadInputIsNamedWithItsLine) {
    for (const auto& fault :
         {std::pair<std::string, const char*>("axiom = 'F'\nrules.F = 'F[+F'",
                                              "line 4: the brackets in 'F[+F' are unbalanced"),
          {"axiom = 'F]['", "line 3: the brackets in 'F][' are unbalanced"},
          {"axiom = 'F'\nrules.F = { FF = 0.5, 'F+F' = 0.4 }", "line 4: the probabilities of 'F' sum to 0.9"},
          {"axiom = 'F'\nrules.F = { FF = [0.5, 0.2], 'F+F' = 0.5 }", "sum to 0.7"},
          {"axiom = 'F'\nrules.F = { FF = 1.5, 'F+F' = -0.5 }", "from 0 to 1"},
          {"axiom = 'F'\nrules.F = 3", "line 4: the rule for 'F' must be"},
          {"axiom = 'F'\nrules.FF = 'F'", "line 4: 'FF' is not a symbol"},
          {"axiom = 'F'\nrules = { F = 'FF', f = 'ff' }", "letter case never matters"},
          {"axiom = 'L'\nrules.L = 'AB'", "line 4: 'AB' does not shrink"},
          {"axiom = 'L'\nrules.L = 'LABL'\nbend = [1, 2]", "does not shrink"},
          {"axiom = 'L'\nrules.L = 'LZL'", "line 4: 'Z' has no heading"},
          {"axiom = 'S'\nrules.S = 'LL'", "three sides or more"},
          {"", "empty without an axiom"},
          {"axiom = 'X'\nrules.X = '+XX'", "the figure is empty"},
          {"axiom = 'F'\nrules.F = ''\ndepth = 2", "line 5: at depth 2 the figure is empty"},
          {"axiom = '@0F'", "no step"},
          {"axiom = '" + std::string(20000, 'F') + "'", "more than 16384 symbols"},
          {"axiom = 'F'\nrules.F = '[F]+[F]'\ndepth = 200",
           "line 5: at depth 200 the figure has about 1.6e+60 segments"},
          {"axiom = 'F'\nrules.F = '[F]+[F]'\ndepth = 40", "depth 25 would fit"},
          {"axiom = 'F'\nrules.F = { FFF = 0.5, 'F+F-F' = 0.5 }\ndepth = 30", "about 206 T segments"},
          {"axiom = 'F'\nrules.F = { FFF = 0.5, 'F+F-F' = 0.5 }\ndepth = 30", "depth 12 would fit"}}) {
        EXPECT_THAT(error_of([&] { line_scene("grammar", fault.first); }), HasSubstr(fault.second));
    }
    const PreparedScene deep = grammar_at(koch_grammar, 20);
    EXPECT_THAT(error_of([&] { line_model(deep).listed_segments(deep.scene.layers.front().settings, 0); }),
                HasSubstr("about 1.1 T segments, and a list holds 16777216; depth 12 would fit"));
}

} // namespace
} // namespace fernlight::test
