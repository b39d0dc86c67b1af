#include "core/color.hpp"
#include "models/palette/bundled.hpp"
#include "support/checks.hpp"

#include <glm/geometric.hpp>

namespace fernlight::test {
namespace {

TEST(Oklab, MatchesThePublishedValueOfRed) {
    EXPECT_LT(glm::distance(oklab_from_linear({1, 0, 0}), {0.62796, 0.22486, 0.12585}), 1e-4);
}

TEST(Palette, KeepsItsStops) {
    for_many_seeds([](Random& random) {
        const glm::dvec3 color(random.unit(), random.unit(), random.unit());
        EXPECT_LT(glm::distance(Palette({{0, 0, 0}, color, {1, 1, 1}}).srgb_at(0.5), color), 1e-9);
    });
}

TEST(Palette, IsInterpolatedInOklab) {
    // Half the lightness is an eighth of the light; sRGB would give 0.21, and linear light 0.5.
    EXPECT_NEAR(Palette({{0, 0, 0}, {1, 1, 1}}).linear_at(0.5).y, 0.125, 1e-6);
}

TEST(Palette, MixingDoesNotJumpAtItsEnds) {
    const Palette from({{1, 0, 0}, {0, 0, 1}});
    const Palette to({{0, 1, 0}, {1, 1, 0}, {0, 1, 1}});
    for (const double position : {0.0, 0.3, 0.5, 1.0}) {
        EXPECT_LT(glm::distance(from.mixed_with(to, 1e-7).linear_at(position), from.linear_at(position)),
                  1e-4);
        EXPECT_LT(glm::distance(from.mixed_with(to, 1 - 1e-7).linear_at(position), to.linear_at(position)),
                  1e-4);
    }
}

TEST(Palette, AtLeastTwelveAreBundledAndNoneIsDark) {
    ASSERT_GE(bundled_palette_names().size(), 12U);
    for (const std::string_view name : bundled_palette_names()) {
        const Palette palette = bundled_palette(name).value_or(Palette({{0, 0, 0}}));
        for (int step = 0; step <= 60; ++step) {
            EXPECT_GT(oklab_from_linear(palette.linear_at(step / 60.0)).x, 0.4) << name;
        }
    }
}

} // namespace
} // namespace fernlight::test
