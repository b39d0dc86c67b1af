#include "support/flames.hpp"
#include "support/systems.hpp"
#include "window/window_fixture.hpp"

namespace fernlight::test {
namespace {

class FlameEditor : public MainWindow {
protected:
    flame::Flame saved_flame() const { return flame_state_of(saved()).pose.flame; }
};

TEST_F(FlameEditor, AddsAVariationDragsItsWeightAndPlaysAFlameFromTheGrid) {
    play(fmt::format("{}xforms = []", triangle_scene));
    const Picture8 before = steady_picture();
    press("e");
    click({190, 172});
    type("swirl");
    press("Return");
    ASSERT_TRUE(eventually([&] { return saved_flame().xforms.front().terms.size() == 2; }));
    drag({250, 172}, {290, 172});
    const flame::Flame edited = saved_flame();
    EXPECT_EQ(edited.xforms.front().terms.back().variation->name, "swirl");
    EXPECT_GT(edited.xforms.front().terms.back().weight, 0.5);

    click({190, 26});
    ASSERT_TRUE(eventually([&] { return lit_share(desktop.capture(window, {40, 100}, {70, 70})) > 0.1; }));
    click({75, 135});
    EXPECT_NE(saved_flame(), edited);
    press("ctrl+z");
    EXPECT_EQ(saved_flame(), edited);
    press("e");
    EXPECT_GT(mean_difference(steady_picture(), before), 2);
}

} // namespace
} // namespace fernlight::test
