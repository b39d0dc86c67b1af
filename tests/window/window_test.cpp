#include "formats/json.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/keys.hpp"
#include "support/systems.hpp"
#include "window/window_fixture.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view morph_scene =
    "name = 'Two'\n[[layer]]\nkind = 'morph'\nnodes = [{ file = 'dragon' }, { file = 'snowflake' }]";

TEST_F(MainWindow, PansAndZoomsAtTheCursor) {
    play(triangle_scene);
    const View framed = saved().view(0, 0, canvas.aspect());
    const glm::ivec2 cursor{120, 400};
    point_at(canvas_corner + cursor);
    desktop.xdotool({"click", "--repeat", "4", "--delay", "0", "4"});
    View zoomed;
    ASSERT_TRUE(eventually([&] {
        zoomed = saved().view(0, 0, canvas.aspect());
        return std::abs(zoomed.height / framed.height - std::exp2(-4 * 0.35)) < 1e-6;
    }));
    EXPECT_LT(glm::distance(zoomed.world_from_pixel(cursor, canvas), framed.world_from_pixel(cursor, canvas)),
              1e-9);

    drag(canvas_corner + cursor, canvas_corner + cursor + glm::ivec2(50, -30));
    const View panned = saved().view(0, 0, canvas.aspect());
    EXPECT_LT(glm::distance(panned.world_from_pixel(cursor + glm::ivec2(50, -30), canvas),
                            zoomed.world_from_pixel(cursor, canvas)),
              1e-9);
    press("f");
    EXPECT_EQ(saved().view(0, 0, canvas.aspect()), framed);
}

TEST_F(MainWindow, AHandleDragsItsMapAndUndoRevertsIt) {
    play(triangle_scene);
    const PreparedScene before = saved();
    const View view = before.view(0, 0, canvas.aspect());
    const glm::ivec2 top_handle(view.pixel_from_plane(canvas) * glm::dvec4(0.5, 0.75, 0, 1));
    press("e");
    drag(canvas_corner + top_handle, canvas_corner + top_handle + glm::ivec2(40, 0));
    const Ifs dragged = system_from_settings(saved_layer());
    EXPECT_NEAR(dragged.maps[2].transform.offset.x, 0.25 + 40 * view.height / canvas.height, 1e-6);
    EXPECT_EQ(dragged.maps[0].transform.offset, glm::dvec3(0));
    press("ctrl+z");
    EXPECT_TRUE(saved().scene == before.scene);
    press("ctrl+shift+z");
    EXPECT_EQ(system_from_settings(saved_layer()), dragged);
}

TEST_F(MainWindow, KeysSlidersAndTheOrbitEditTheScene) {
    play("[[layer]]\nkind = 'ifs'\nmaps = [[0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0, 0, 0, 1], [0.5, 0, 0, 0, "
         "0.5, 0, 0, 0, 0.5, 1, 0, 0, 1],"
         "[0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0, 1, 1, 1]]");
    drag({400, 300}, {300, 300});
    EXPECT_NEAR(saved_layer().real(keys::camera.yaw), 25 + 100 * 220.0 / canvas.height, 1e-6);
    point_at({930, 250});
    desktop.xdotool({"click", "1"});
    ASSERT_TRUE(title_becomes("scene (edited)"));
    EXPECT_GT(saved_layer().real(keys::light.brightness), 5);
    for (const char* key : {"m", "r"}) {
        const Ifs before = system_from_settings(saved_layer());
        press(key);
        EXPECT_TRUE(eventually([&] { return difference(system_from_settings(saved_layer()), before) > 0; }))
            << key;
    }
}

TEST_F(MainWindow, AGestureWithinOneSlowFrameKeepsItsPositionsAndItsModifiers) {
    play(triangle_scene);
    const View framed = saved().view(0, 0, canvas.aspect());
    const std::string id = std::to_string(window);
    within_one_frame([&] {
        desktop.xdotool({"mousemove", "--window", id, "400", "300", "mousedown", "1", "mousemove", "--window",
                         id, "450", "300", "mouseup", "1"});
        // Ctrl goes down after the click, so this drags the slider, and does not start to type its value.
        desktop.xdotool({"mousemove", "--window", id,          "850",      "250", "mousedown", "1",
                         "keydown",   "ctrl",     "mousemove", "--window", id,    "930",       "250",
                         "mouseup",   "1",        "mousemove", "--window", id,    "400",       "20"});
    });
    ASSERT_TRUE(title_becomes("Triangle (edited)"));
    desktop.xdotool({"keyup", "ctrl"});
    const PreparedScene after = saved();
    EXPECT_NEAR(after.view(0, 0, canvas.aspect()).center.x,
                framed.center.x - 50 * framed.height / canvas.height, 1e-6);
    EXPECT_GT(after.scene.layers.front().settings.real(keys::light.brightness), 5);
}

TEST_F(MainWindow, PlaysPausesScrubsAndTakesAScreenshot) {
    play(morph_scene);
    const Picture8 first = picture();
    ASSERT_TRUE(eventually([&] { return mean_difference(picture(), first) > 10; }));
    press("space");
    drag({300, 578}, {100, 578});
    press("Right");
    steady_picture();
    press("F12");
    ASSERT_TRUE(logs("two.png"));
    const Picture8 screenshot = read_png(folder / "two.png");
    EXPECT_EQ(screenshot.size, (Size{960, 600}));
    EXPECT_GT(lit_share(screenshot), 0.05);
    EXPECT_EQ(load_scene({{folder / "two.png", ""}, {}}).prepared.scene.settings.real(keys::scene.time), 4);
}

TEST_F(MainWindow, OpensByBrowserDropAndDialogAndSavesByDialog) {
    play(triangle_scene);
    point_at({60, 220});
    desktop.xdotool({"click", "1"});
    EXPECT_TRUE(title_becomes("Whirlpool"));
    desktop.drop(put(folder / "line.ifs", "100%s ## { .5 0 0 .5 0 0 1 .5 0 0 .5 1 1 1 }"), window);
    EXPECT_TRUE(title_becomes("100%s ##"));

    const auto answer_dialog = [&](const char* shortcut, const char* name) {
        press(shortcut);
        type(name);
        press("Return");
    };
    answer_dialog("ctrl+s", "copy");
    ASSERT_TRUE(logs("copy.toml"));
    EXPECT_EQ(load_scene({{folder / "copy.toml", ""}, {}}).title, "100%s ##");
    answer_dialog("ctrl+o", "scene.toml");
    EXPECT_TRUE(title_becomes("Triangle"));
}

TEST_F(MainWindow, ReloadsScenesAndShadersAndKeepsTheLastGoodPicture) {
    play(triangle_scene, {"--shader-dir", folder.path()});
    ASSERT_TRUE(logs("Loaded the shaders"));
    const Picture8 good = steady_picture();
    const auto banner = [&] { return desktop.capture(window, canvas_corner, {canvas.width, 50}); };

    put(file, "[[layer]]\nkind = 'ifs'\nmaps = [[2, 0, 0, 2, 1, 1, 1]]");
    ASSERT_TRUE(logs("scene.toml:3: the system is not contractive"));
    EXPECT_TRUE(eventually([&] { return lit_share(banner()) > 0.01; }));
    press("Escape");
    put(folder / "finish.comp", "#version 450\nnonsense");
    ASSERT_TRUE(logs("finish.comp"));
    press("Escape");
    EXPECT_TRUE(eventually([&] { return mean_difference(picture(), good) < 1; }));

    std::string shader = read_text_file(source_folder() / "shaders/post/finish.comp");
    shader.replace(shader.find("pixel, result)"), 14, "pixel, 1.0 - result)");
    put(folder / "finish.comp", shader);
    EXPECT_TRUE(eventually([&] { return mean_light(picture()) > 0.6; }));
    put(file, "name = 'Renewed'\n" + std::string(triangle_scene.substr(triangle_scene.find('['))));
    EXPECT_TRUE(title_becomes("Renewed"));
}

TEST_F(MainWindow, SurvivesResizingMinimisingAndFullscreen) {
    play(triangle_scene);
    const std::string id = std::to_string(window);
    for (const Size size : {Size{1, 1}, Size{1100, 40}, Size{333, 700}, Size{960, 600}}) {
        desktop.xdotool({"windowsize", id, std::to_string(size.width), std::to_string(size.height)});
        ASSERT_TRUE(eventually([&] { return desktop.size_of(window) == size; }));
        saved();
    }
    desktop.xdotool({"windowminimize", id});
    ASSERT_TRUE(eventually([&] { return !desktop.is_visible(window); }));
    desktop.xdotool({"windowactivate", "--sync", id});
    EXPECT_TRUE(eventually([&] { return lit_share(picture()) > 0.1; }));
    press("F11");
    EXPECT_TRUE(eventually([&] { return desktop.size_of(window) == Desktop::screen; }));
    press("Escape");
    EXPECT_TRUE(eventually([&] { return desktop.size_of(window) == Size{960, 600}; }));
}

TEST_F(MainWindow, TheOverlayFollowsTheDisplayScaleHidesAndShowsHelp) {
    desktop.set_dots_per_inch(144);
    play(triangle_scene);
    const auto is_panel = [&](int x) { return desktop.capture(window, {x, 2}, {1, 1}).channels[0] == 17; };
    EXPECT_TRUE(is_panel(960 - 440) && !is_panel(960 - 450)); // The inspector is 296 points wide.
    press("Tab");
    EXPECT_TRUE(eventually([&] { return !is_panel(960 - 440); }));
    const Picture8 bare = steady_picture();
    press("F1");
    EXPECT_TRUE(eventually([&] { return mean_difference(picture(), bare) > 10; }));
}

TEST_F(MainWindow, ClosesByItselfWithStatistics) {
    start(morph_scene, {"--exit-after", "6", "--stats", "stats.json"});
    ASSERT_TRUE(eventually([&] { return !program->running(); }));
    const Value stats = tree_from_json(read_text_file(folder / "stats.json"));
    EXPECT_EQ(Value(stats.find("frame_ms")->as<Value::List>().size()), *stats.find("frames"));
    EXPECT_GT(stats.find("points")->number(), 0);
}

TEST_F(MainWindow, QuittingKeepsUnsavedEdits) {
    play(triangle_scene);
    press("p");
    ASSERT_TRUE(title_becomes("Triangle (edited)"));
    press("ctrl+q");
    const std::string marker = "the unsaved scene is in ";
    ASSERT_TRUE(logs(marker));
    const std::string log = program->wait().errors;
    const std::size_t start = log.find(marker) + marker.size();
    EXPECT_THAT(read_text_file(log.substr(start, log.find('\n', start) - start)),
                HasSubstr("palette = \"moss\""));
}

} // namespace
} // namespace fernlight::test
