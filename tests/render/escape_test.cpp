#include "core/color.hpp"
#include "models/petri/expression.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/nets.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

#include <set>

namespace fernlight::test {
namespace {

using Field = std::vector<std::uint32_t>;

class EscapeTime : public OnDevice {
protected:
    /// A view in which pixel (i, j) of a picture of that size is x = i, y = j.
    static std::string grid_view(Size size) {
        return fmt::format("view = {{ center = [{}, {}], height = {} }}\n", size.width / 2.0,
                           -size.height / 2.0, size.height);
    }

    static Field counts_of(const PreparedScene& scene, Size size, double time = 0) {
        OfflineRenderer offline(kernels());
        offline.render_frame(scene, {size, time, Purpose::data}, 1);
        return std::get<Field>(offline.raw_data().items);
    }

    static Field counts_of(std::string_view net, const std::string& keys, Size size) {
        return counts_of(scene_of(net_scene("escape", net, keys + "\n" + grid_view(size))), size);
    }

    /// Compares the device's counts with the reference's, and returns the number of different counts.
    static std::size_t expect_matches_reference(const ReferenceNet& net, const ReferenceGame& game,
                                                Size size) {
        const std::string keys =
            fmt::format("start = {{ '*' = '(x ^ y) % 4', p0 = 'x', p1 = 'y' }}\npolicy = '{}'\ncount = "
                        "'{}'\ndual = {}\nlimit = {}\n",
                        game.policy, game.bursts ? "bursts" : "firings", game.dual, game.limit);
        const PreparedScene scene = scene_of(net_scene("escape", net.text(), keys + grid_view(size)));
        Field expected;
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                Counts marking(net.capacities.size(), (x ^ y) % 4);
                marking[0] = x;
                marking[1] = y;
                expected.push_back(static_cast<std::uint32_t>(
                    reference_escape(net, game, marking, point_seed_of(scene.seed_of(0), x, y))));
            }
        }
        EXPECT_EQ(counts_of(scene, size), expected) << keys << net.text();
        return std::set(expected.begin(), expected.end()).size();
    }

    static Picture<float> light_of(std::string_view net, const std::string& keys, Size size) {
        OfflineRenderer offline(kernels());
        offline.render_frame(scene_of("finish.glow = 0\n" + net_scene("escape", net, keys)), {size}, 1);
        return offline.linear_picture();
    }
};

TEST_F(EscapeTime, RandomNetsMatchSingleFiringsUnderEveryPolicy) {
    Random random(11);
    for (const char* policy : {"first", "round-robin", "random"}) {
        for (const bool dual : {false, true}) {
            std::size_t variety = 0;
            for (int trial = 0; trial < (dual ? 4 : 8); ++trial) {
                const ReferenceNet net = arbitrary_net(3 + random.below(3), 3 + random.below(4), random);
                variety += expect_matches_reference(net, {policy, trial % 2 == 1, dual, 250}, {21, 13});
            }
            EXPECT_GT(variety, 12U) << policy << dual;
        }
    }
}

TEST_F(EscapeTime, TheLargestNetMatchesSingleFirings) {
    ReferenceNet net = ReferenceNet::of_size(256, 256);
    Random random(3);
    for (std::size_t t = 0; t < 256; ++t) { // All share two places, so each is a rival of the others.
        net.takes[t][t] = 1;
        net.takes[t][t % 2] += 1 + static_cast<std::int64_t>(t % 3);
        net.gives[t][1 - t % 2] = 1;
        net.gives[t][random.below(256)] += static_cast<std::int64_t>(t % 2);
    }
    EXPECT_GT(expect_matches_reference(net, {"first", false, false, 400}, {24, 4}), 10U);
}

TEST_F(EscapeTime, TheGasketHasItsKnownCounts) {
    for (const auto& [count, expected] :
         {std::pair("firings", Field{601, 6783, 2959, 4701}), {"bursts", Field{3, 59, 24, 31}}}) {
        const Field counts =
            counts_of(gasket_net, fmt::format("count = '{}'\nlimit = 2000000000", count), {512, 512});
        EXPECT_EQ((Field{counts[300 * 512 + 300], counts[77 * 512 + 401], counts[37 * 512 + 100],
                         counts[55 * 512 + 89]}),
                  expected);
        for (std::size_t i = 0; i < counts.size(); ++i) {
            ASSERT_EQ(counts[i] == 2000000000, ((i / 512) & (i % 512)) == 0) << i;
        }
    }
}

TEST_F(EscapeTime, LongGamesResumeAcrossSlices) {
    // Each burst is one firing, so the longest takes 150,000 steps.
    const Field counts =
        counts_of("a + n -> b\nb -> a", "start = { a = 1, n = '10000 * x + y' }\nlimit = 150000", {10, 3});
    for (std::uint32_t i = 0; i < counts.size(); ++i) {
        EXPECT_EQ(counts[i], std::min(2 * (10000 * (i % 10) + i / 10), 150000U));
    }
}

TEST_F(EscapeTime, AnOverflowNeverEscapes) {
    // At x = 2, m reaches 2^31 - 2, which just fits.
    EXPECT_THAT(counts_of("n -> 1000000000 m + 73741823 m2\nm2 -> m",
                          "start = { n = 'x' }\ncount = 'bursts'\nlimit = 9", {4, 1}),
                ElementsAre(0, 2, 2, 9));
    EXPECT_THAT(
        counts_of("n -> 1000000000 m", "start = { n = 'x * x * x', m = 'y << 30' }\nlimit = 99", {3, 3}),
        ElementsAre(0, 1, 99, 0, 1, 99, 99, 99, 99));
}

TEST_F(EscapeTime, StartExpressionsMatchTheHost) {
    const Size size{40, 40};
    for (const char* text :
         {"(x - 20) / (y - 20) + 30", "(x - 20) % (y - 20) + 30", "(x - 9 << y - 3 >> 20) + 900",
          "abs(x - y) * (x | 3) ^ y & 5", "min(x, y) - max(x, 7) / 2",
          "(x * 9000000) * (y - 30) / 1000000 + 3000", "2147483600 + x + y - 2147483000"}) {
        const petri::Expression expression = petri::parse_expression(text, {"x", "y"});
        const Field counts =
            counts_of("a ->", fmt::format("start = {{ a = '{}' }}\nlimit = 100000", text), size);
        for (int i = 0; i < 1600; ++i) {
            const int expected = std::clamp(
                petri::evaluate(expression, std::vector{i % 40, i / 40}).value_or(100000), 0, 100000);
            ASSERT_EQ(counts[i], expected) << text << " at " << i;
        }
    }
}

TEST_F(EscapeTime, VaryingWeightsAndStartsUseOneKernel) {
    const Size size{30, 20};
    const std::string net = "places x, y, z <= 9\n{0} x + !{1} z -> 2 x + z\n{0} y -> \nz + y -> {2} x\n";
    const auto with = [&](const std::string& a, const std::string& b, const std::string& c) {
        return fmt::format(fmt::runtime(net), a, b, c);
    };
    const std::string keys = "limit = 500\nseconds = 3\n" + grid_view(size);
    const PreparedScene moving =
        scene_of(net_scene("escape", with("k", "(k + 3)", "(5 - k)"),
                           keys + "variables = { k = [1, 2, 4] }\nstart = { x = 'x + k', y = 'y' }"));
    Renderer renderer(kernels());
    EXPECT_TRUE(eventually([&] { return renderer.ready_for(moving); }));
    for (const auto& [time, k] : {std::pair(0, 1), {1, 2}, {2, 4}}) {
        const std::string fixed = with(std::to_string(k), std::to_string(k + 3), std::to_string(5 - k));
        EXPECT_EQ(counts_of(moving, size, time),
                  counts_of(scene_of(net_scene("escape", fixed,
                                               keys + fmt::format("start = {{ x = 'x + {}', y = 'y' }}", k))),
                            size));
    }
    EXPECT_TRUE(
        renderer.ready_for(scene_of(net_scene("escape", with("k", "(k + 3)", "(5 - k)"),
                                              "variables = { k = 77 }\nstart = { x = 'x + k', y = 'y' }"))));
}

TEST_F(EscapeTime, ColoursComeFromThePaletteTheMarkingOrTheLimit) {
    const Size size{8, 1};
    const std::string flat =
        "fade = 0\nrelief = 0\ncolor_curve = 1\ncolor_span = 6\nbrightness = 1.25\nlimit = 7\n" +
        grid_view(size);
    const Picture<float> counted =
        light_of("a ->", flat + "start = { a = 'x' }\npalette = ['#000000', '#ffffff']", size);
    const Picture<float> marked =
        light_of("a -> r\nplaces g, b",
                 flat + "start = { a = 'x', g = '6 - x', b = 3 }\ncolor_by = ['r', 'g', 'b']", size);
    for (std::size_t x = 0; x < 7; ++x) {
        const double share = static_cast<double>(x) / 6;
        EXPECT_NEAR(counted.channels[4 * x + 1], std::pow(share, 3),
                    0.01); // Oklab's lightness is a cube root.
        EXPECT_NEAR(marked.channels[4 * x], std::pow(share, 2.2), 0.03);
        EXPECT_NEAR(marked.channels[4 * x + 1], std::pow(1 - share, 2.2), 0.03);
        EXPECT_NEAR(marked.channels[4 * x + 2], std::pow(0.5, 2.2), 0.03);
    }
    EXPECT_THAT(std::span(counted.channels).subspan(28), ElementsAre(1, 0, 0, 1));
}

TEST_F(EscapeTime, ThePaletteFitsTheMeanAndDeviation) {
    // Evenly spread counts have their mean in the middle, and a standard deviation of range / sqrt(12).
    const Size size{400, 4};
    const Picture<float> light =
        light_of("a ->",
                 "start = { a = 'x + 900' }\nfade = 0\nrelief = 0\ncolor_curve = 1\nbrightness = 1.25\n"
                 "palette = ['#000000', '#ffffff']\n" +
                     grid_view(size),
                 size);
    for (const int x : {100, 200, 300, 399}) {
        EXPECT_NEAR(std::cbrt(light.channels[4 * x]), 0.375 + (x - 199.5) / (4 * 400 / std::sqrt(12)), 0.01)
            << x;
    }
}

TEST_F(EscapeTime, SupersamplingCoversAnEdgeAndReliefLightsTheSideThatFacesIt) {
    const std::string white = "fade = 0\ncolor_span = 40\npalette = ['#ffffff']\nbrightness = 1.25\n";
    // A quarter of the one pixel lies beyond the limit.
    const Picture<float> edge = light_of("a ->",
                                         white + "relief = 0\nstart = { a = 'x' }\nlimit = 75\nsupersample = "
                                                 "64\nview = { center = [50, 50], height = 100 }",
                                         {1, 1});
    EXPECT_NEAR(edge.channels[1], 0.75, 0.03);

    const Size size{41, 41};
    const Picture<float> ridge = light_of(
        "a ->", white + "light_angle = 0\nstart = { a = '20 - abs(x - 20)' }\n" + grid_view(size), size);
    EXPECT_LT(ridge.channels[4 * (20 * 41 + 10)], 0.98);
    EXPECT_GT(ridge.channels[4 * (20 * 41 + 30)], 1.02);
}

TEST_F(EscapeTime, ThePaletteCyclesSeamlesslyAndSizesLookAlike) {
    OfflineRenderer offline(kernels());
    const auto picture_at = [&](const PreparedScene& scene, double time, Size size) {
        offline.render_frame(scene, {size, time}, 1);
        return offline.picture8();
    };
    const PreparedScene scene = bundled_scene("enamel", {"layer.1.supersample=2"});
    const Picture8 first = picture_at(scene, 0, {120, 90});
    EXPECT_EQ(picture_at(scene, scene.motion().duration, {120, 90}).channels, first.channels);
    EXPECT_GT(mean_difference(picture_at(scene, scene.motion().duration / 3, {120, 90}), first), 10);
    EXPECT_NEAR(mean_light(picture_at(scene, 0, {480, 360})) / mean_light(first), 1, 0.1);
}

} // namespace
} // namespace fernlight::test
