#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_value.hpp"
#include "window/window_fixture.hpp"

namespace fernlight::test {
namespace {

class LineEditor : public MainWindow {
protected:
    void edit(std::string_view keys) {
        play(fmt::format("[[layer]]\nwidth = 12\n{}", keys));
        press("e");
        saved();
    }

    bool shows_a_problem() const {
        const Picture8 panel = desktop.capture(window, {0, 60}, {380, 300});
        for (std::size_t i = 0; i < panel.channels.size(); i += 4) {
            if (panel.channels[i] > 200 && panel.channels[i + 1] < 150) {
                return true;
            }
        }
        return false;
    }
};

TEST_F(LineEditor, AnErrorShowsUnderItsRuleAndAProbabilityIsDragged) {
    edit("kind = 'grammar'\naxiom = 'F'\nangle = 60\ndepth = 3\nrules.F = { 'F+F--F+F' = 0.5, 'F-F++F-F' = "
         "0.5 }");
    const auto rule = [&] { return *saved_layer().get(keys::grammar.rules).find("F"); };
    EXPECT_FALSE(shows_a_problem());
    click({250, 155});
    type("[");
    EXPECT_TRUE(eventually([&] { return shows_a_problem(); }));
    EXPECT_NE(rule().find("F+F--F+F"), nullptr);
    type("+F]");
    EXPECT_TRUE(eventually([&] { return rule().find("F+F--F+F[+F]") != nullptr; }));
    EXPECT_FALSE(shows_a_problem());

    point_at({316, 155});
    ASSERT_TRUE(title_becomes("scene –"));
    desktop.xdotool({"click", "1"});
    ASSERT_TRUE(title_becomes("scene (edited)"));
    const Value moved = rule();
    EXPECT_LT(moved.find("F+F--F+F[+F]")->number(), 0.35);
    EXPECT_NEAR(moved.find("F+F--F+F[+F]")->as<double>() + moved.find("F-F++F-F")->as<double>(), 1, 1e-5);
}

TEST_F(LineEditor, AJointIsDraggedAndALanguageIsTyped) {
    // A unit is 278 pixels, and the middle of the canvas is at (670, 278).
    edit("kind = 'rgs'\ngenerator = [[0, 0, 0.5, 0.5], [0.5, 0.5, 1, 0]]\ndepth = 5\nview = { center = [0.5, "
         "0.5], height = 2 }");
    drag({670, 278}, {670 - 28, 278 + 56});
    const rgs::System dragged = rgs_from_settings(saved_layer());
    EXPECT_LT(glm::distance(dragged.generator[0].segment.to, {0.4, 0.3}), 0.01);
    EXPECT_EQ(dragged.generator[0].segment.to, dragged.generator[1].segment.from);

    click({250, 199});
    type("(1|2");
    EXPECT_TRUE(eventually([&] { return shows_a_problem(); }));
    type("2)*");
    EXPECT_TRUE(eventually([&] { return saved_layer().text(keys::rgs.language) == "(1|22)*"; }));
    EXPECT_FALSE(shows_a_problem());
}

TEST_F(LineEditor, ADroppedDrawingIsLearnedAndShownBesideItsInput) {
    play("[[layer]]\nkind = 'grammar'\naxiom = 'F'\nwidth = 30");
    const std::string before = read_text_file(file);
    desktop.drop(source_folder() / "examples/frond.svg", window);
    EXPECT_TRUE(title_becomes("frond"));
    for (const int left : {14, 194}) {
        EXPECT_TRUE(eventually([&] {
            const Picture8 seen = desktop.capture(window, {left + 4, 70}, {164, 160});
            return seen.channels[1] < 5 && lit_share(seen) > 0.02;
        }));
    }
    desktop.drop(put(folder / "lines.csv", "0,0,1,0\n0,1,2,1\n0,2,3,2"), window);
    EXPECT_TRUE(logs("0% of it was explained"));
    EXPECT_TRUE(eventually([&] { return shows_a_problem(); }));
    EXPECT_EQ(read_text_file(file), before);
}

} // namespace
} // namespace fernlight::test
