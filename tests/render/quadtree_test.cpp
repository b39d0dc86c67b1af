#include "models/quadtree/grammar_text.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view random_squares =
    "S #fff -> 0.7: S S S _ | 0.2: A S S S | 0.1: S/5 S A/2 S\nA #f00 -> A S _ A\n_ #000";

PreparedScene quadtree_scene(std::string_view rules, std::string_view more_keys = "", int seed = 1) {
    return scene_of(fmt::format("seed = {}\nfinish = {{ glow = 0, shoulder = 1 }}\n[[layer]]\nkind = "
                                "'quadtree'\nrules = '''\n{}'''\n{}",
                                seed, rules, more_keys));
}

class QuadTreeLayer : public OnDevice {
protected:
    Picture8 shown(const PreparedScene& scene, int side, double time = 0) {
        offline.render_frame(scene, {{side, side}, time}, 0);
        return offline.picture8();
    }

    OfflineRenderer offline{kernels()};
};

TEST_F(QuadTreeLayer, MatchesARecursiveReference) {
    Random random(1);
    for (int trial = 0; trial < 12; ++trial) {
        quadtree::Grammar grammar{{"A", {1, 0.2, 0}, {{}}}, {"B", {0, 1, 0.6}, {{}}}, {"C", {0.4, 0, 1}}};
        for (int i = 0; i < 8; ++i) {
            grammar[i / 4].rules[0].quarters[i % 4] = {static_cast<int>(random.below(3)),
                                                       static_cast<quadtree::Turn>(random.below(8))};
        }
        const auto color_at = [&](int x, int y) {
            int symbol = 0;
            for (int half = 16; half > 0 && symbol != 2; half /= 2) {
                const quadtree::Tile tile = grammar[symbol].rules[0].quarters[2 * (y / half) + x / half];
                x = (tile.turn & 1U) != 0 ? half - 1 - x % half : x % half;
                y = (tile.turn & 2U) != 0 ? half - 1 - y % half : y % half;
                if ((tile.turn & 4U) != 0) {
                    std::swap(x, y);
                }
                symbol = tile.symbol;
            }
            return grammar[symbol].srgb;
        };
        EXPECT_LT(mean_difference(shown(quadtree_scene(text_of(grammar)), 32), painted(32, color_at)), 0.1);
    }
}

TEST_F(QuadTreeLayer, ChoosesRulesByTheirProbabilitiesAndTheSeed) {
    const std::string rules = "S #000 -> 0.6: R R R R | 0.3: G G G G | 0.1: B B B B\nR #f00\nG #0f0\nB #00f";
    const PreparedScene plane =
        quadtree_scene(rules, "tile = true\nview = { center = [0, 0], height = 128 }");
    const Picture8 picture = shown(plane, 256);
    for (const auto& [channel, expected] : {std::pair(0, 0.6), {1, 0.3}, {2, 0.1}}) {
        double share = 0;
        for (std::size_t i = channel; i < picture.channels.size(); i += 4) {
            share += picture.channels[i] / (255.0 * 256 * 256);
        }
        EXPECT_NEAR(share, expected, 0.012);
    }
    EXPECT_EQ(shown(quadtree_scene(random_squares), 64).channels,
              shown(quadtree_scene(random_squares), 64).channels);
    EXPECT_GT(mean_difference(shown(quadtree_scene(random_squares), 64),
                              shown(quadtree_scene(random_squares, "", 2), 64)),
              5);
    const PreparedScene varied = quadtree_scene(random_squares, "variations = 2");
    EXPECT_EQ(shown(varied, 64, 12).channels, shown(quadtree_scene(random_squares), 64).channels);
    EXPECT_GT(mean_difference(shown(varied, 64, 3), shown(varied, 64, 0)), 3);
}

TEST_F(QuadTreeLayer, ACloserViewIsAPartOfTheSamePictureAtAnyDepth) {
    const std::string endless =
        "S #fff -> 0.5: S A S S | 0.5: A S/3 S A\nA #f00 -> 0.5: A S A A | 0.5: S A A S";
    for (const int levels : {0, 35}) {
        const double side = std::ldexp(1, -levels);
        const glm::dvec2 corner = glm::floor(glm::dvec2(0.3, 0.7) / side) * side;
        const auto view_of = [&](double share) {
            return quadtree_scene(endless, fmt::format("view = {{ center = [{}, {}], height = {} }}",
                                                       corner.x + share * side / 2,
                                                       corner.y + side - share * side / 2, share * side));
        };
        const Picture8 whole = shown(view_of(1), 64);
        EXPECT_EQ(shown(view_of(0.5), 32).channels,
                  painted(32, [&](int x, int y) {
                      const std::uint8_t* pixel = &whole.channels[4 * (64 * y + x)];
                      return glm::dvec3(pixel[0], pixel[1], pixel[2]) / 255.0;
                  }).channels);
        EXPECT_THAT(mean_light(whole), AllOf(testing::Gt(0.5), testing::Lt(0.85)));
    }
}

TEST_F(QuadTreeLayer, ASmallPictureIsAsBrightAsItsSourceAndDepthGrowsIt) {
    const std::string triangle = "S #fff -> S _ S S\n_ #000";
    for (const int side : {16, 23, 50, 64}) {
        EXPECT_NEAR(mean_light(shown(quadtree_scene(triangle, "levels = 6"), side)), std::pow(0.75, 6), 0.008)
            << side;
    }
    EXPECT_NEAR(mean_light(shown(quadtree_scene(triangle, "depth = 1.5"), 50)), (0.75 + 0.5625) / 2, 0.005);
    EXPECT_NEAR(mean_light(shown(quadtree_scene(triangle, "depth = 0\nview.height = 2"), 64)), 0.25, 1e-3);
}

TEST_F(QuadTreeLayer, BadRulesAreNamedWithTheirLine) {
    for (const auto& fault :
         {std::pair("S #fff\nA #000 -> S S S B", "line 7: there is no line for the symbol 'B'"),
          {"S #fff -> 0.5: S S S S", "line 6: the probabilities of 'S' sum to 0.5"},
          {"S #fff -> S S S", "four symbols"},
          {"S #fff -> S S S S/8", "from 0 to 7"},
          {"S white", "its colour"},
          {"S #fff\nS #000", "two lines"},
          {"", "1 to 32768 symbols"}}) {
        EXPECT_THAT(error_of([&] { quadtree_scene(fault.first); }), HasSubstr(fault.second));
    }
}

} // namespace
} // namespace fernlight::test
