#include "scene/petri/chaos_layer.hpp"
#include "scene/petri/keys.hpp"
#include "support/nets.hpp"
#include "window/window_fixture.hpp"

namespace fernlight::test {
namespace {

// The layout of a 960x600 window while a net is edited.
constexpr glm::ivec2 beside_editor{380, 0};
constexpr Size net_canvas{580, 556};
constexpr glm::ivec2 drawing_middle{190, 203};

class NetEditor : public MainWindow {
protected:
    bool net_becomes(std::string_view text) const {
        return eventually([&] { return saved_layer().text(keys::tokens.net) == text; });
    }

    Picture8 drawing() const { return desktop.capture(window, drawing_middle - 150, {300, 300}); }

    void open_editor() const {
        press("e");
        ASSERT_TRUE(eventually([&] {
            return desktop.capture(window, {20, 200}, {1, 1}).channels[0] == 10 &&
                   lit_share(drawing()) > 0.004;
        }));
    }
};

TEST_F(NetEditor, ArcsAreDrawnAndTextIsTypedAndThePictureFollows) {
    play(net_scene("escape", "a ->\n", "start = { a = 'x ^ y' }\nsupersample = 1"));
    open_editor();
    const auto between_nodes = [&] { return desktop.capture(window, drawing_middle - 20, {40, 40}); };
    for (const int reach : {57, -57}) { // The editor ignores edits until it shows the previous one.
        const Picture8 before = between_nodes();
        drag(drawing_middle - glm::ivec2(reach, 0), drawing_middle + glm::ivec2(reach, 0));
        ASSERT_TRUE(eventually([&] { return mean_difference(between_nodes(), before) > 0; }));
    }
    EXPECT_TRUE(net_becomes("2 a -> a\n"));

    const auto limit_shows = [&] {
        return desktop.capture(window, {700, 100}, {1, 1}).channels[0] > 200 &&
               desktop.capture(window, {700, 100}, {1, 1}).channels[1] < 60;
    };
    EXPECT_FALSE(limit_shows());
    click({200, 560});
    type("a -");
    EXPECT_TRUE(net_becomes("2 a -> a\n"));
    within_one_frame([&] {
        type("> a");
        press("ctrl+s");
    });
    EXPECT_TRUE(net_becomes("2 a -> a\na -> a"));
    EXPECT_TRUE(eventually(limit_shows));
}

TEST_F(NetEditor, AClickedPointsGameIsSteppedThrough) {
    play(net_scene("escape", "a ->\n",
                   "start = { a = 'x' }\nsupersample = 1\nview = { center = [0, 0], height = 8 }"));
    open_editor();
    const auto tokens_shown = [&] { // The yellow area, divided by the area of one small token.
        const Picture8 seen = drawing();
        int yellow = 0;
        for (std::size_t i = 0; i < seen.channels.size(); i += 4) {
            yellow += seen.channels[i] > 150 && seen.channels[i] > seen.channels[i + 2] + 50 ? 1 : 0;
        }
        return std::lround(yellow / 35.0);
    };
    click(beside_editor + glm::ivec2(net_canvas.width / 2 + 245, 100));
    EXPECT_TRUE(eventually([&] { return tokens_shown() == 3; })) << tokens_shown();
    click({190, 382});
    EXPECT_TRUE(eventually([&] { return tokens_shown() == 2; })) << tokens_shown();
    click({330, 382});
    EXPECT_TRUE(eventually([&] { return tokens_shown() == 0; }));
}

TEST_F(NetEditor, AVertexIsDraggedAndTheNetMutates) {
    play(net_scene("chaos", "a -> b\nb -> c\nc -> d\nd -> a\n",
                   "marking = { a = 4 }\nvertices = [[1, 1], [1, -1], [-1, -1], [-1, 1]]"));
    open_editor();
    const View view = saved().view(0, 0, net_canvas.aspect());
    const glm::ivec2 corner =
        beside_editor + glm::ivec2(view.pixel_from_plane(net_canvas) * glm::dvec4(1, 1, 0, 1));
    drag(corner, corner + glm::ivec2(-60, 0));
    const Settings dragged = saved_layer();
    EXPECT_NEAR(PetriChaosModel(dragged).poses(dragged)[0][0].x, 1 - 60 * view.height / net_canvas.height,
                1e-5);
    press("m");
    EXPECT_TRUE(
        eventually([&] { return saved_layer().get(keys::tokens.net) != dragged.get(keys::tokens.net); }));
}

} // namespace
} // namespace fernlight::test
