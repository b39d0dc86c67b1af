#include "editing/session.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/keys.hpp"
#include "scene/scene_tree.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

class Editing : public testing::Test {
protected:
    void set(std::string_view path, std::string_view toml, bool in_gesture = false) {
        session.edit([&](Scene& scene) { set_by_path(scene, path, value_from_toml(toml)); });
        in_gesture ? session.update(true) : session.finish();
    }

    bool update_until(const std::function<bool()>& condition) {
        return eventually([&] {
            session.update();
            return condition();
        });
    }

    /// Lets the file watch record the files as they are now.
    void let_file_watch_poll() {
        int turns = 0;
        update_until([&] { return ++turns > 20; });
    }

    double shown(const Parameter& parameter) const {
        return session.shown().scene.layers.front().settings.real(parameter);
    }

    std::string problems() {
        std::string all;
        for (const auto& [topic, text] : session.notices().problems()) {
            all += text;
        }
        return all;
    }

    ScratchFolder folder;
    std::string file = put(folder / "scene.toml", triangle_scene);
    Session session{SceneRequest{{file, ""}, {"layer.1.contrast=2"}}};
};

TEST_F(Editing, AGestureIsOneStepOfUndo) {
    set("layer.1.opacity", "0.9");
    set("layer.1.opacity", "0.8", true);
    set("layer.1.opacity", "0.7", true);
    EXPECT_EQ(shown(keys::layer.opacity), 0.7);
    session.finish();
    for (const double expected : {0.9, 1.0}) {
        EXPECT_TRUE(session.modified());
        session.undo();
        session.finish();
        EXPECT_EQ(shown(keys::layer.opacity), expected);
    }
    EXPECT_FALSE(session.modified());
    session.redo();
    session.finish();
    EXPECT_EQ(shown(keys::layer.opacity), 0.9);
}

TEST_F(Editing, AnEditThatCannotBeDrawnIsRevertedWithAMessage) {
    const Scene before = session.scene();
    set("layer.1.maps", "[[2, 0, 0, 2, 0, 0, 1], [2, 0, 0, 2, 1, 0, 1]]");
    EXPECT_THAT(problems(), HasSubstr("not contractive"));
    EXPECT_TRUE(session.shown().scene == before);
    EXPECT_TRUE(session.scene() == before);
    set("layer.1.palette", "'moss'");
    EXPECT_EQ(problems(), "");
}

TEST_F(Editing, AChangedFileReloadsAndABrokenOneKeepsThePicture) {
    let_file_watch_poll();
    session.transport().time = 7;
    put(file, std::string(triangle_scene) + "opacity = 0.5");
    ASSERT_TRUE(update_until([&] { return shown(keys::layer.opacity) == 0.5; }));
    EXPECT_EQ(shown(keys::light.contrast), 2); // The command line still applies.
    EXPECT_EQ(session.transport().time, 7);

    put(file, std::string(triangle_scene) + "opacity = 5");
    ASSERT_TRUE(update_until([&] { return !problems().empty(); }));
    EXPECT_THAT(problems(), HasSubstr("scene.toml:5: 'opacity'"));
    EXPECT_EQ(shown(keys::layer.opacity), 0.5);

    put(file, triangle_scene);
    EXPECT_TRUE(update_until([&] { return problems().empty() && shown(keys::layer.opacity) == 1; }));
}

TEST_F(Editing, ASaveDoesNotDiscardLaterEdits) {
    let_file_watch_poll();
    set("layer.1.opacity", "0.5");
    session.save(file);
    session.finish();
    EXPECT_FALSE(session.modified());
    set("layer.1.opacity", "0.25");
    let_file_watch_poll();
    session.finish();
    EXPECT_EQ(shown(keys::layer.opacity), 0.25);
    EXPECT_THAT(read_text_file(file), HasSubstr("opacity = 0.5"));

    session.save(folder / "nowhere/scene.toml");
    session.finish();
    EXPECT_THAT(problems(), HasSubstr("cannot write"));
    EXPECT_TRUE(session.modified());
}

TEST_F(Editing, UndoingAnOpenBringsBackTheEditsAndTheirFile) {
    set("layer.1.opacity", "0.5");
    session.open_from_gallery("fern");
    session.finish();
    EXPECT_EQ(session.title(), "Fern");
    session.undo();
    session.finish();
    EXPECT_EQ(shown(keys::layer.opacity), 0.5);
    EXPECT_EQ(session.origin().file, file);
}

TEST_F(Editing, OpeningTakesAPaletteANodeOrTheFirstUsableEntry) {
    session.open({{put(folder / "red.map", "255 0 0"), ""}, {}});
    session.finish();
    EXPECT_EQ(session.shown().scene.layers.front().settings.get(keys::ifs.palette),
              Value(Value::List{"#ff0000"}));

    session.open_from_gallery("fern", OpenMode::append);
    session.finish();
    EXPECT_EQ(session.shown().motion().duration, 8);

    session.open({{put(folder / "two.ifs", "bad { 1 } good { .5 0 0 .5 0 0 1 .5 0 0 .5 1 1 1 }"), ""}, {}});
    session.finish();
    EXPECT_EQ(session.title(), "good");
    EXPECT_THAT(session.collection().names, ElementsAre("bad", "good"));
}

} // namespace
} // namespace fernlight::test
