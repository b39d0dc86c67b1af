#include "scene/attractor/ifs_layer.hpp"
#include "scene/conversion.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/figures.hpp"
#include "support/systems.hpp"

#include <numeric>

namespace fernlight::test {
namespace {

/// Map k takes the unit square to the quarter whose x and y are the two bits of k - 1.
PreparedScene quarters(std::string_view language) {
    return scene_of(system_of({{0.5, 0, 0, 0.5, 0, 0, 1},
                               {0.5, 0, 0, 0.5, 0.5, 0, 1},
                               {0.5, 0, 0, 0.5, 0, 0.5, 1},
                               {0.5, 0, 0, 0.5, 0.5, 0.5, 3}}),
                    fmt::format("language = '{}'\nview = {{ center = [0.5, 0.5], height = 1 }}", language));
}

class RestrictedChaos : public OnDevice {
protected:
    std::vector<std::uint32_t> hits_of(const PreparedScene& scene, int side) {
        offline.render_frame(scene, {{side, side}, 0, Purpose::data}, 2'000'000);
        return std::get<std::vector<std::uint32_t>>(offline.raw_data().items);
    }

    /// The fraction of the points whose last two maps were `earlier` and `later`.
    static double share_after(const std::vector<std::uint32_t>& hits, int earlier, int later) {
        const int x = (later - 1) % 2 * 2 + (earlier - 1) % 2;
        const int y = (later - 1) / 2 * 2 + (earlier - 1) / 2;
        return hits[(3 - y) * 4 + x] / std::accumulate(hits.begin(), hits.end(), 0.0);
    }

    OfflineRenderer offline{kernels()};
};

TEST_F(RestrictedChaos, MapsFollowEachOtherAsTheirMarkovChainSays) {
    // After a 1 comes a 2. So one step in seven is a 1, and the six others are free.
    const std::vector<std::uint32_t> hits = hits_of(quarters("([234]|12)*1?"), 4);
    EXPECT_NEAR(share_after(hits, 1, 2), 1 / 7.0, 0.002);
    EXPECT_NEAR(share_after(hits, 2, 1), 2 / 7.0 / 6, 0.002);
    EXPECT_NEAR(share_after(hits, 4, 4), 3 / 7.0 / 2, 0.002);
    EXPECT_LT(share_after(hits, 1, 1) + share_after(hits, 1, 3) + share_after(hits, 1, 4), 1e-5);
    const std::vector<std::uint32_t> ended = hits_of(quarters(".*31"), 4);
    EXPECT_GT(share_after(ended, 3, 1), 0.9999);
    const std::vector<std::uint32_t> apart = hits_of(quarters("[14]*|[23]*"), 4);
    EXPECT_NEAR(share_after(apart, 2, 3), 0.125, 0.002);
    EXPECT_LT(share_after(apart, 1, 3) + share_after(apart, 4, 2), 1e-5);
}

TEST_F(RestrictedChaos, TheTreeOfAGenerationSystemKeepsItsTrunk) {
    constexpr int side = 48;
    const PreparedScene tree =
        bundled_scene("paper-tree", {"layer.1.view={ center = [0, 1.5], height = 4 }", "layer.1.depth=10"});
    Scene scene = tree.scene;
    scene.layers.front() = converted(scene.layers.front(), ifs_kind());
    const std::vector<std::uint32_t> hits = hits_of(prepare(scene), side);
    const Segments segments = traced(tree);
    for (int cell = 0; cell < side * side; ++cell) {
        const Point point =
            tree.view(0, 0, 1).world_from_pixel(Point(cell % side, cell / side) + 0.5, {side, side});
        const auto away = [&](const Segment& segment) { return distance_from(point, segment) * side / 4; };
        const double pixels = away(std::ranges::min(segments, {}, away));
        EXPECT_TRUE(hits[cell] > 0 ? pixels < 1.5 : pixels > 0.4) << cell << " " << pixels;
    }
}

TEST_F(RestrictedChaos, ALanguageWithoutAnAttractorIsRefused) {
    EXPECT_THAT(error_of([] { quarters("12|34"); }), HasSubstr("leaves no attractor"));
    EXPECT_THAT(error_of([] { quarters("2*"); }), HasSubstr("a single point"));
}

} // namespace
} // namespace fernlight::test
