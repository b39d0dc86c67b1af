#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/nets.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

#include "formats/load.hpp"

#include <complex>
#include <numbers>
#include <numeric>

namespace fernlight::test {
namespace {

class PetriChaos : public OnDevice {
protected:
    static constexpr Size size{24, 24};
    static constexpr std::uint64_t points = 600000;

    /// The fraction of the points in each pixel.
    static std::vector<double> shares_of(const PreparedScene& scene, double time = 0) {
        OfflineRenderer offline(kernels());
        offline.render_frame(scene, {size, time, Purpose::data}, points);
        const auto hits = std::get<std::vector<std::uint32_t>>(offline.raw_data().items);
        std::vector<double> shares(hits.size());
        std::ranges::transform(hits, shares.begin(),
                               [](std::uint32_t count) { return count / double{points}; });
        return shares;
    }

    /// Transition t goes 0.45 + 0.1 (t mod 3) of the way to a corner, and turns by 20 t degrees.
    static std::vector<double> plain_shares(const ReferenceNet& net, const Counts& initial,
                                            const View& view) {
        std::vector<double> shares(size.area());
        Random random(9);
        Counts marking = initial;
        std::complex<double> place;
        for (std::uint64_t step = 0; step < points / 2; ++step) {
            marking = net.enabled(marking).empty() ? initial : marking;
            const std::vector<std::size_t> enabled = net.enabled(marking);
            const std::size_t t = enabled[random.below(enabled.size())];
            net.fire(t, marking);
            const std::complex<double> corner = std::polar(1.0, static_cast<double>(t));
            place = corner + std::polar(0.55 - 0.1 * static_cast<double>(t % 3),
                                        static_cast<double>(t) * std::numbers::pi / 9) *
                                 (place - corner);
            const glm::dvec2 pixel =
                view.pixel_from_plane(size) * glm::dvec4(place.real(), place.imag(), 0, 1);
            if (glm::clamp(pixel, 0.0, 23.9999) == pixel) {
                shares[static_cast<int>(pixel.y) * size.width + static_cast<int>(pixel.x)] += 2.0 / points;
            }
        }
        return shares;
    }

    static void expect_as_plain(const ReferenceNet& net, const Counts& initial,
                                const View& view = {{0.013, 0.027}, 4.1}) {
        std::array<std::string, 4> lists;
        for (std::size_t t = 0; t < net.takes.size(); ++t) {
            lists[0] += fmt::format("[{}, {}], ", std::cos(t), std::sin(t));
            lists[1] += fmt::format("{}, ", 0.45 + 0.1 * static_cast<double>(t % 3));
            lists[2] += fmt::format("{}, ", 20 * t % 360);
        }
        for (std::size_t p = 0; p < initial.size(); ++p) {
            lists[3] += fmt::format("marking.p{} = {}\n", p, initial[p]);
        }
        const std::vector<double> found = shares_of(scene_of(net_scene(
            "chaos", net.text(),
            fmt::format("vertices = [{}]\nratio = [{}]\nrotation = [{}]\n{}view = {{ center = [{}, {}], "
                        "height = {} }}",
                        lists[0], lists[1], lists[2], lists[3], view.center.x, view.center.y, view.height))));
        const std::vector<double> expected = plain_shares(net, initial, view);
        const double found_sum = std::accumulate(found.begin(), found.end(), 0.0);
        const double expected_sum = std::accumulate(expected.begin(), expected.end(), 0.0);
        double difference = 0;
        double noise = 0; // The mean difference between two samples of these sizes.
        for (std::size_t i = 0; i < found.size(); ++i) {
            difference += std::abs(found[i] / found_sum - expected[i] / expected_sum) / 2;
            noise +=
                0.4 * std::sqrt(expected[i] / expected_sum * (2 / expected_sum + 1 / found_sum) / points);
        }
        EXPECT_LT(difference, 1.6 * noise) << net.text();
        EXPECT_GE(found_sum, expected_sum - 4 / std::sqrt(points));
    }

    /// Tokens go around a ring. If `grows`, the last transition also adds a token to an extra place.
    static ReferenceNet ring(std::size_t length, bool grows) {
        ReferenceNet net = ReferenceNet::of_size(length + 1, length);
        for (std::size_t t = 0; t < length; ++t) {
            net.takes[t][t] = net.gives[t][(t + 1) % length] = 1;
        }
        net.gives.back().back() = grows ? 1 : 0;
        return net;
    }
};

TEST_F(PetriChaos, BoundedNetsMatchAPlainWalker) {
    expect_as_plain(ring(3, false), {2, 0, 0, 0});       // The piece set is in registers.
    expect_as_plain(ring(5, false), {3, 0, 0, 0, 0, 0}); // The piece set is in memory.
    expect_as_plain(ring(5, false), {3, 0, 0, 0, 0, 0}, {{0.1, 0.5}, 0.7});
}

TEST_F(PetriChaos, UnboundedNetsMatchAPlainWalker) {
    expect_as_plain(ring(4, true), {3, 0, 0, 0, 0});
    Counts tokens(19);
    tokens[0] = tokens[6] = tokens[12] = 1;
    expect_as_plain(ring(18, true), tokens); // Its maps do not fit in registers.
}

TEST_F(PetriChaos, ADeadlockStartsTheMarkingAgain) {
    for (const bool grows : {false, true}) {
        ReferenceNet net = ReferenceNet::of_size(3, 4);
        net.takes = {{1, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 1, 0}};
        net.gives = {{0, 1, 0}, {1, 0, grows ? 1 : 0}, {1, 0, 0}, {0, 0, 0}};
        expect_as_plain(net, {2, 0, 0});
    }
}

TEST_F(PetriChaos, ThreeFreeTransitionsGiveTheSierpinskiTriangleAtAnyZoom) {
    for (const char* view : {"view = { center = [0.51, 0.52], height = 1.1 }",
                             "view = { center = [0.50001, 0.00002], height = 0.0001 }"}) {
        const std::vector<double> found = shares_of(scene_of(net_scene(
            "chaos", "->\n->\n->", fmt::format("vertices = [[0, 0], [1, 0], [0.5, 1]]\n{}", view))));
        const std::vector<double> expected = shares_of(scene_of(std::string(triangle_scene) + view));
        const double scale = std::accumulate(expected.begin(), expected.end(), 0.0) /
                             std::accumulate(found.begin(), found.end(), 0.0);
        EXPECT_LT(scale, 3);
        for (std::size_t i = 0; i < found.size(); ++i) {
            ASSERT_NEAR(found[i] * scale, expected[i], 1e-4 + 0.15 * expected[i]) << i;
        }
    }
}

TEST_F(PetriChaos, ColoursComeFromTheMarking) {
    for (const char* extra : {"", " + made"}) { // Walked by state graph, and by marking.
        OfflineRenderer offline(kernels());
        offline.render_frame(
            scene_of(net_scene(
                "chaos", fmt::format("a -> b\nb -> a{}", extra),
                "marking = { a = 1 }\ncolors = { a = 0, b = 1 }\nvertices = [[1, 0], [-1, 0]]\nratio = 0.99\n"
                "palette = ['#ff0000', '#0000ff']\nview = { center = [0, 0], height = 3 }")),
            {{3, 3}}, 100000);
        const std::vector<float> light = offline.linear_picture().channels;
        EXPECT_GT(light[12], 3 * light[14]) << extra;
        EXPECT_GT(light[22], 3 * light[20]) << extra;
    }
}

TEST_F(PetriChaos, VerticesPassThroughTheirPoses) {
    const std::string net = "a -> b\nb -> a\n->";
    const std::string keys = "view = { center = [0, 0], height = 5 }\n";
    const PreparedScene moving = scene_of(net_scene(
        "chaos", net,
        keys + "seconds = 4\nvertices = [[0, 0], [1, 0], [0, 1]]\nposes = [[[0, 0], [-2, 0], [0, 2]]]"));
    EXPECT_EQ(
        shares_of(moving, 1),
        shares_of(scene_of(net_scene("chaos", net, keys + "vertices = [[0, 0], [-0.5, 0], [0, 1.5]]"))));
    EXPECT_EQ(shares_of(moving, 4), shares_of(moving, 0));
}

TEST_F(PetriChaos, EveryNetGivesAVisiblePicture) {
    std::vector<PreparedScene> scenes;
    for (const std::string& net : {std::string("->"), std::string("a -> b"),
                                   std::string("a + !b -> b\nb + !a -> c"), ring(255, true).text()}) {
        scenes.push_back(scene_of(net_scene("chaos", net)));
    }
    for (const Path& file : corpus_files("pnml")) {
        if (const Source source = open_source(file); !source.entries.front().error) {
            scenes.push_back(load_entry(source, 0).prepared);
        }
    }
    OfflineRenderer offline(kernels());
    for (std::size_t i = 0; i < scenes.size(); ++i) {
        offline.render_frame(scenes[i], {{160, 120}}, 200000);
        EXPECT_GT(lit_share(offline.picture8()), 0.015) << i;
    }
}

} // namespace
} // namespace fernlight::test
