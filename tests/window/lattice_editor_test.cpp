#include "scene/lattice/keys.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "support/lattices.hpp"
#include "window/window_fixture.hpp"

namespace fernlight::test {
namespace {

// The layout of a 960x600 window while a lattice is edited.
constexpr glm::ivec2 lattice_middle{380 + 290, 278};
constexpr glm::ivec2 first_result{60, 280};

class LatticeEditor : public MainWindow {
protected:
    void open_editor() {
        play(lattice_scene(genes, {40, 40}, "start_step = 60"), {"--paused"});
        press("e");
        saved();
    }

    lattice::Genes saved_genes() const { return genes_from(saved_layer()); }

    const lattice::Genes genes = published_sets()[2].genes;
};

TEST_F(LatticeEditor, StepsRestartsAndPaintsStrokesThatAreSavedAndUndone) {
    open_editor();
    const auto look = [&] { return desktop.capture(window, lattice_middle - 150, {300, 300}); };
    steady_picture();
    const Picture8 first = look();
    const auto differs = [&] { return mean_difference(look(), first) > 3; };
    const auto is_back = [&] { return mean_difference(look(), first) < 1; };
    press("Right");
    EXPECT_TRUE(eventually(differs));
    press("Home");
    EXPECT_TRUE(eventually(is_back));

    drag(lattice_middle + glm::ivec2(0, -139), lattice_middle + glm::ivec2(139, -139));
    const std::vector<lattice::Stroke> strokes = setup_from(saved_layer(), 0).strokes;
    ASSERT_FALSE(strokes.empty());
    EXPECT_LT(glm::distance(strokes.back().to, {10, 10}), 0.1);
    point_at({5, 5});
    EXPECT_TRUE(eventually(differs));
    press("ctrl+z");
    EXPECT_TRUE(eventually(is_back));
}

TEST_F(LatticeEditor, ASearchResultIsPlayedAndAClickOnTheMapSetsTheGenes) {
    open_editor();
    click({100, 213});
    ASSERT_TRUE(eventually([&] {
        return lit_share(desktop.capture(window, first_result - 20, {40, 40})) > 0.3 &&
               mean_light(desktop.capture(window, first_result - 20, {40, 40})) > 0.04;
    }));
    click({100, 213});
    click(first_result);
    const lattice::Genes found = saved_genes();
    ASSERT_EQ(found.size(), lattice::paired_genes);

    click({280, 155});
    click({280, 213});
    click({14 + 67, 586 - 200});
    lattice::Genes moved = saved_genes();
    EXPECT_NEAR(moved[0], 0.25, 0.03);
    EXPECT_NEAR(moved[3], 0.75, 0.03);
    moved[0] = found[0];
    moved[3] = found[3];
    EXPECT_EQ(moved, found);
}

} // namespace
} // namespace fernlight::test
