#include "render/tiler.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

class Tiles : public OnDevice {
protected:
    /// Renders the last of `times`, with the trails of the earlier ones.
    static OfflineFrame render_frame(OfflineRenderer& offline, const PreparedScene& scene, Size size,
                                     std::uint64_t samples, const std::vector<double>& times) {
        OfflineFrame frame;
        for (const double time : times) {
            if (!frame.scenes.empty()) {
                offline.skip_picture();
            }
            frame.scenes = {{scene, time}};
            offline.render_frame(frame, size, Purpose::file, samples);
        }
        return frame;
    }

    Picture8 whole_picture(const PreparedScene& scene, const std::vector<double>& times) const {
        OfflineRenderer offline(kernels());
        render_frame(offline, scene, plan.whole, plan.samples, times);
        return offline.picture8();
    }

    Picture8 tiled_picture(const PreparedScene& scene, const std::vector<double>& times) const {
        OfflineRenderer guide(kernels());
        const OfflineFrame frame = render_frame(guide, scene, plan.guide_size(), plan.guide_samples(), times);
        Picture8 picture{plan.whole};
        Tiler(kernels(), plan)
            .draw<std::uint8_t>(
                guide, frame, false,
                [&](const Picture8& strip) {
                    std::ranges::copy(strip.channels, std::back_inserter(picture.channels));
                },
                [](double) {});
        return picture;
    }

    /// The largest difference in mean level over squares of 10 pixels. Noise averages out, but a tile that
    /// is shifted or exposed otherwise does not, and nor does a dark seam. Squares within `border` of the
    /// picture's edge are left out.
    double worst_square(const Picture8& a, const Picture8& b, int border) const {
        std::vector<double> sums(plan.whole.area() / 100);
        const auto [width, height] = plan.whole;
        for (int y = border; y < height - border; ++y) {
            for (int i = 4 * (y * width + border); i < 4 * ((y + 1) * width - border); ++i) {
                sums[y / 10 * (width / 10) + i / 4 % width / 10] +=
                    (a.channels[i] - b.channels.at(i)) / 300.0;
            }
        }
        return std::max(std::ranges::max(sums), -std::ranges::min(sums));
    }

    void expect_alike(const char* name, const std::vector<std::string>& overrides, double levels,
                      const std::vector<double>& times = {1}, int border = 0) const {
        SCOPED_TRACE(name);
        const PreparedScene scene = bundled_scene(name, overrides);
        const Picture8 whole = whole_picture(scene, times);
        const Picture8 tiled = tiled_picture(scene, times);
        EXPECT_GT(lit_share(whole), 0.02);
        EXPECT_LT(worst_square(whole, tiled, border), levels);
        EXPECT_NEAR(mean_light(tiled) / mean_light(whole), 1, 0.02);
    }

    /// The guide is smaller than the picture, and the tile size divides neither side.
    Tiler::Plan plan{{730, 450}, 270, 3'000'000};
};

TEST_F(Tiles, OfChaosGamesJoinIntoTheWholePicture) {
    for (const char* name : {"fern", "tetrahedron", "wildfire", "paper-triangle"}) {
        expect_alike(name, {"finish.glow=0"}, 6);
    }
    // A close view has tiny pieces, most along its edge, which get a whole walker or none in each round. So
    // it takes many rounds for any two pictures of it to agree.
    plan.samples *= 10;
    expect_alike("fern-deep", {"finish.glow=0"}, 6, {1}, 30);
}

TEST_F(Tiles, OfFieldsLinesAndQuadsJoinIntoTheWholePicture) {
    expect_alike("enamel", {"finish.glow=0", "layer.1.supersample=2"}, 1.5);
    for (const char* name : {"mandala", "coast", "flowsnake", "patchwork"}) {
        expect_alike(name, {"finish.glow=0"}, 1.5);
    }
}

TEST_F(Tiles, ShareTheGlowTheMirrorsAndTheTrails) {
    expect_alike("mandala", {"finish.glow=2", "finish.glow_radius=0.1"}, 4);
    expect_alike("mandala",
                 {"finish.glow=0", "mirror={ sides = 5, angle = 20, zoom = 0.8, center = [0.3, 0.1] }"}, 1.5);
    expect_alike("koch", {"finish.glow=0", "trails={ seconds = 4, zoom = 1, turn = 30 }", "layer.1.width=12"},
                 6, {0.5, 0.75, 1});
}

} // namespace
} // namespace fernlight::test
