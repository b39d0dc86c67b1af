#include "formats/load.hpp"
#include "formats/svg_writer.hpp"
#include "scene/lines/line_model.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"
#include "support/systems.hpp"

#include <sstream>

namespace fernlight::test {
namespace {

constexpr std::string_view lsystems = R"({ A nameless remark, with the word Axiom in it. }
comment { Angle 4 }
Koch flake (1) { ; a name with spaces
  angle=6;
  AXIOM
  f--F--f
  F=F+F--
  f = F+F ; the two are joined
  <=
}
open { Axiom F[F
}
turnless { Angle x Axiom F }
loose { Angle 4
  F=FF }
)";

std::vector<std::vector<Point>> polylines_in(const std::string& svg, const std::string& tag = "<polyline") {
    std::vector<std::vector<Point>> polylines;
    for (std::size_t at = svg.find(tag); at != std::string::npos; at = svg.find(tag, at + 1)) {
        const std::size_t first = svg.find("points=\"", at) + 8;
        std::istringstream numbers(svg.substr(first, svg.find('"', first) - first));
        polylines.emplace_back();
        char comma = 0;
        for (Point point; numbers >> point.x >> comma >> point.y;) {
            polylines.back().push_back(point);
        }
    }
    return polylines;
}

TEST(FractintLSystems, LooseSyntaxIsReadAndErrorsNameTheirLine) {
    const ScratchFolder folder;
    const Source source = open_source(put(folder / "a.L", lsystems));
    ASSERT_EQ(source.entries.size(), 4U);
    EXPECT_EQ(source.entries[0].name, "Koch flake (1)");
    EXPECT_TRUE(same_segments(traced(load_entry(source, 0, {"layer.1.depth=3"}).prepared),
                              reference_turtle("F--F--F", {{'F', "F+F--F+F"}}, 6, 3), 1e-9));
    EXPECT_EQ(traced(load_entry(source, 0).prepared).size(), 3U * 1024);
    EXPECT_THAT(error_of([&] { load_entry(source, 1); }), HasSubstr("a.L:11: the brackets"));
    EXPECT_THAT(error_of([&] { load_entry(source, 2); }), HasSubstr("a.L:13: Angle takes"));
    EXPECT_THAT(error_of([&] { load_entry(source, 3); }), HasSubstr("a.L:14: the entry has no Axiom"));
}

TEST(FractintLSystems, ATilingIsDrawnDeepEnoughToShowItsPattern) {
    const auto depth_of = [](const PreparedScene& prepared) {
        return dynamic_cast<const LineModel&>(*prepared.models.front())
            .depth_at(prepared.scene.layers.front().settings, 0);
    };
    std::string rule;
    for (int row = 0; row < 6; ++row) {
        rule += "FFFFFF|GGGGGG-G-";
    }
    rule += "-GGGGGG+GGGGGG";
    const ScratchFolder folder;
    const std::string file =
        put(folder / "a.l", fmt::format("rows {{ Angle 4 Axiom F+F+F+F F={} G=GGGGGG }}", rule));
    EXPECT_EQ(depth_of(load_scene({{file, ""}, {}}).prepared), 3);
    EXPECT_EQ(depth_of(load_scene({{file, ""}, {"layer.1.depth=1"}}).prepared), 1);
    EXPECT_EQ(depth_of(load_scene({{put(folder / "a.toml", "[[layer]]\nfrom = 'a.l'"), ""}, {}}).prepared),
              3);
    // A scene that was saved without a depth keeps the one that it had.
    EXPECT_EQ(depth_of(line_scene(
                  "grammar", fmt::format("axiom = 'F+F+F+F'\nrules = {{ F = '{}', G = 'GGGGGG' }}", rule))),
              1);
}

TEST(Svg, JoinedPolylinesMatchTheView) {
    constexpr Size size{800, 400};
    const PreparedScene dragon =
        bundled_scene("dragon-curve", {"layer.1.reveal=1", "layer.1.depth=9", "name='a <b> & c'"});
    const std::string svg = write_svg(dragon, 0, size);
    EXPECT_THAT(svg, HasSubstr("<title>a &lt;b&gt; &amp; c</title>"));
    const auto polylines = polylines_in(svg);
    const Segments curve = traced(dragon);
    ASSERT_EQ(polylines.size(), 1U);
    ASSERT_EQ(polylines[0].size(), curve.size() + 1);
    for (std::size_t i = 0; i < curve.size(); ++i) {
        EXPECT_LT(
            glm::distance(dragon.view(0, 0, 2).world_from_pixel(polylines[0][i + 1], size), curve[i].to),
            1e-5);
    }
    EXPECT_EQ(polylines_in(write_svg(line_scene("grammar", "axiom = 'C1 F+F C2 F+F G F'"), 0, size)).size(),
              3U);
    EXPECT_THAT(error_of([&] { write_svg(bundled_scene("fern"), 0, size); }), HasSubstr("'ifs' has none"));
}

TEST(Svg, AZoomedViewIsClippedToThePage) {
    const std::string svg = write_svg(bundled_scene("coast"), 60, {400, 300});
    for (const char* tag : {"<polyline", "<polygon"}) {
        std::size_t points = 0;
        for (const std::vector<Point>& polyline : polylines_in(svg, tag)) {
            points += polyline.size();
            EXPECT_TRUE(std::ranges::all_of(
                polyline, [](Point one) { return glm::clamp(one, Point(0), {400, 300}) == one; }));
        }
        EXPECT_THAT(points, AllOf(testing::Gt(500U), testing::Lt(50000U)));
    }
}

} // namespace
} // namespace fernlight::test
