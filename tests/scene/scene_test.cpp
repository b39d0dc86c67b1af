#include "formats/toml.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/history.hpp"
#include "scene/keys.hpp"
#include "scene/scene_tree.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

#include <numbers>
#include <set>

namespace fernlight::test {
namespace {

/// Returns the error that `line` causes as line 5 of an otherwise valid scene.
std::string error_in_line(std::string_view line) {
    return error_of([&] { scene_of(fmt::format("{}{}\n", triangle_scene, line)); });
}

TEST(Scene, ErrorsNameTheLineTheCauseAndTheFix) {
    EXPECT_EQ(error_in_line("pallete = 'moss'"), "line 5: unknown key 'pallete'; did you mean 'palette'?");
    EXPECT_EQ(error_in_line("palette = 'mos'"), "line 5: unknown palette 'mos'; did you mean 'moss'?");
    EXPECT_EQ(error_in_line("view = { centre = [0, 0] }"),
              "line 5: unknown key 'view.centre'; did you mean 'view.center'?");
    EXPECT_EQ(error_in_line("yaw = 3"), "line 5: unknown key 'yaw'; did you mean 'camera.yaw'?");
    EXPECT_EQ(error_in_line("opacity = 2"), "line 5: 'opacity' must be a number from 0 to 1, but is 2");
    EXPECT_THAT(error_in_line("opacity = nan"), HasSubstr("line 5: 'opacity' must be"));
    EXPECT_THAT(error_in_line("view = 3"), HasSubstr("line 5: 'view' must be a table"));
    EXPECT_THAT(error_in_line("view.height = 0"), HasSubstr("line 5: 'view.height' must be"));
    EXPECT_THAT(error_in_line("colors = [0, 1]"),
                HasSubstr("line 5: 'colors' has 2 numbers, but there are 3 maps"));
    EXPECT_THAT(error_in_line("palette = ['#12345g']"), HasSubstr("line 5: a palette's colour"));
    EXPECT_THAT(error_in_line("palette = []"), HasSubstr("line 5: a palette needs"));
    EXPECT_THAT(error_in_line("x = = 1"), HasSubstr("line 5: this is not valid TOML"));
    EXPECT_THAT(error_in_line("[[layer]]\nkind = 'morf'"),
                HasSubstr("line 6: unknown layer kind 'morf'; did you mean 'morph'?"));
    EXPECT_THAT(error_in_line("[[layer]]\nkind = 'ifs'"), HasSubstr("line 5: 'maps' is missing"));
    EXPECT_THAT(error_in_line("[[layer]]\nkind = 'ifs'\nmaps = []"),
                HasSubstr("line 7: the system has no maps"));
    EXPECT_THAT(error_in_line("[[layer]]\nkind = 'ifs'\nmaps = [\n[1, 2]]"),
                HasSubstr("line 8: a map needs 7 numbers"));
    EXPECT_THAT(error_in_line("[[layer]]\nkind = 'morph'\nnodes = [1, 2]"),
                HasSubstr("line 7: a node must be a table"));
    EXPECT_THAT(error_of([] { scene_of("format = 2"); }), HasSubstr("update Fernlight"));
    EXPECT_THAT(error_of([] { scene_of(""); }), HasSubstr("no layers"));
}

TEST(Scene, EveryParameterDeclarationIsValid) {
    std::vector<Tables> groups{keys::scene_tables()};
    for (const LayerKind* kind : layer_kinds()) {
        groups.push_back(kind->tables);
    }
    for (const Tables& tables : groups) {
        std::set<std::string_view> seen;
        for (const ParameterTable* table : tables) {
            for (const Parameter& row : table->rows()) {
                EXPECT_TRUE(seen.insert(row.key).second) << row.key;
                EXPECT_TRUE(row.help.ends_with('.')) << row.key;
                EXPECT_TRUE(row.fallback.is_null() || checked(row, row.fallback) == row.fallback) << row.key;
            }
        }
    }
}

TEST(Scene, AnyValuesSurviveSaving) {
    for_many_seeds([](Random& random) {
        Scene scene = morph_scene_of({arbitrary_system(3, 3, random), fern_1()}).scene;
        scene.settings.set(keys::scene.name, "\"{}\" \\ 'é' %s\n\t[[layer]]");
        for (const ParameterTable* table : scene.layers.front().kind->tables) {
            for (const Parameter& row : table->rows()) {
                if (row.type == Type::real) {
                    scene.layers.front().settings.set(row, random.between(row.range.min, row.range.max));
                } else if (row.type == Type::choice) {
                    scene.layers.front().settings.set(row, row.choices[random.below(row.choices.size())]);
                }
            }
        }
        EXPECT_TRUE(scene_from_tree(tree_from_toml(toml_from_tree(tree_from_scene(scene)))) == scene);
    });
}

TEST(Scene, APathReachesAnyKey) {
    Scene scene = scene_of(triangle_scene).scene;
    set_by_path(scene, "finish.glow", 1);
    set_by_path(scene, "layer.1.view", value_from_toml("{ center = [1, 2] }"));
    EXPECT_EQ(scene.settings.real(keys::finish.glow), 1);
    const View view = prepare(scene).view(0, 0, 1);
    EXPECT_EQ(view.center, glm::dvec2(1, 2));
    EXPECT_NEAR(view.height, 1.12, 1e-9); // Still automatic.
    EXPECT_THAT(error_of([&] { set_by_path(scene, "layer.2.opacity", 1); }), HasSubstr("from 1 to 1"));
}

TEST(Scene, OnlyAChangeOfStructureRebuildsAModel) {
    const PreparedScene before = morph_scene_of({fern_1(), tree_1()});
    Scene scene = before.scene;
    set_by_path(scene, "layer.1.seconds", 9);
    EXPECT_EQ(prepare(scene, before).models, before.models);
    EXPECT_EQ(prepare(scene, before).motion().duration, 18);
    set_by_path(scene, "layer.1.blend", "Linear");
    EXPECT_FALSE(same_structure(scene, before));
}

TEST(Scene, ASpinningMorphComesBackToItsStart) {
    const PreparedScene prepared = bundled_scene("solids", {"layer.1.camera.spin=-37"});
    const auto& model = dynamic_cast<const AttractorModel&>(*prepared.models.front());
    const auto yaw_at = [&](double time) {
        return model.camera_at(prepared.scene.layers.front().settings, time).yaw;
    };
    EXPECT_NEAR(std::remainder(yaw_at(prepared.motion().duration) - yaw_at(0), 2 * std::numbers::pi), 0,
                1e-9);
    EXPECT_LT(std::remainder(yaw_at(1) - yaw_at(0), 2 * std::numbers::pi), -0.4);
}

TEST(History, UndoesRedoesAndForgets) {
    History<int> history(0);
    for (const int state : {1, 1, 2}) {
        history.record(state);
    }
    EXPECT_EQ(history.undo(), 1);
    EXPECT_EQ(history.undo(), 0);
    EXPECT_EQ(history.undo(), 0);
    EXPECT_EQ(history.redo(), 1);
    history.record(5);
    EXPECT_EQ(history.redo(), 5);
    for (int state = 1; state <= 600; ++state) {
        history.record(state);
    }
    while (history.can_undo()) {
        history.undo();
    }
    EXPECT_EQ(history.current(), 100);
}

} // namespace
} // namespace fernlight::test
