// No edit is lost when its document is replaced, closed or saved.

#include "editing/autosave.hpp"
#include "platform/environment.hpp"
#include "platform/standard_folders.hpp"
#include "scene/keys.hpp"
#include "support/show_harness.hpp"
#include "support/systems.hpp"

#include <sys/resource.h>

#include <csignal>

namespace fernlight::test {
namespace {

/// While this object exists, no file can grow, as on a full disk.
class FullDisk {
public:
    FullDisk() {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit none{0, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &none);
    }
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &before_); }
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;

private:
    rlimit before_{};
};

class Unsaved : public testing::Test {
protected:
    Unsaved() { setenv("XDG_STATE_HOME", state.path().c_str(), 1); }
    ~Unsaved() override { setenv("XDG_STATE_HOME", usual_state.c_str(), 1); }

    void edit_hue(double hue) {
        session.edit([&](Scene& scene) { scene.settings.set(keys::grade.hue, hue); });
        session.finish();
    }

    /// Counts the scenes with this hue in a subfolder of the state folder.
    static std::ptrdiff_t copies_with(double hue, const Path& within = "") {
        const Path folder = state_folder() / within;
        return std::ranges::count_if(names_in(folder), [&](const std::string& name) {
            return extension_of(name) == ".toml" &&
                   load_scene({{folder / name, ""}, {}}).prepared.scene.settings.real(keys::grade.hue) == hue;
        });
    }

    bool has_problem(Notices::Topic topic) { return session.notices().problems().contains(topic); }

    const std::string usual_state = environment_variable("XDG_STATE_HOME");
    ScratchFolder state;
    ShowHarness playing{triangle_scene};
    Session& session = playing.session;
};

TEST_F(Unsaved, WhateverReplacesTheDocumentKeepsItsEditsAndSaysWhere) {
    const std::vector<std::function<void()>> replacements{
        [&] { session.open({{playing.file, ""}, {}}, OpenMode::replace); },
        [&] {
            put(playing.file, std::string(triangle_scene) + "opacity = 0.5");
            session.open({{playing.file, ""}, {}}, OpenMode::reload);
        },
        [&] { session.open_from_gallery("fern"); },
        [&] { session.open_learned(bundled_scene("oak"), "drawing.svg"); },
        [&] { session.recover(playing.file, {"other.toml", ""}, 0); }};
    for (double hue = 10; const auto& replace : replacements) {
        edit_hue(++hue);
        replace();
        session.finish();
        EXPECT_EQ(session.scene().settings.real(keys::grade.hue), 0);
        EXPECT_EQ(copies_with(hue), 1) << hue;
        EXPECT_THAT(session.notices().announcement(), HasSubstr(state_folder().string()));
    }
}

TEST_F(Unsaved, ADocumentWithNoEditsLeavesNoCopy) {
    session.open_from_gallery("fern");
    session.finish();
    session.keep_unsaved_edits();
    EXPECT_TRUE(names_in(state_folder()).empty());
}

TEST_F(Unsaved, AFailedCopyIsTriedAgainAndTheAutosaveStaysMeanwhile) {
    Autosave autosave(state_folder() / "autosave");
    double now = 0;
    const auto update_until = [&](const std::function<bool()>& condition) {
        return eventually([&] {
            session.update();
            autosave.update(session, session.focus(), now += 10);
            return condition();
        });
    };
    edit_hue(20);
    ASSERT_TRUE(update_until([&] { return copies_with(20, "autosave") == 1; }));
    std::optional<FullDisk> full(std::in_place);
    session.open_from_gallery("fern");
    int frames = 0;
    const bool is_reported =
        update_until([&] { return has_problem(Notices::Topic::unsaved) && ++frames > 5; });
    const std::string at_closing = error_of([&] { session.keep_unsaved_edits(); });
    full.reset();
    EXPECT_TRUE(is_reported);
    EXPECT_THAT(at_closing, HasSubstr("File too large"));
    EXPECT_EQ(copies_with(20, "autosave"), 1);

    EXPECT_TRUE(update_until([&] { return copies_with(20) == 1 && !has_problem(Notices::Topic::unsaved); }));
}

TEST_F(Unsaved, AFailedAutosaveNamesItsCauseAndIsTriedAgain) {
    const Path obstacle = put(state_folder() / "autosave", "");
    Autosave autosave(obstacle);
    edit_hue(30);
    double now = 0;
    ASSERT_TRUE(eventually([&] {
        autosave.update(session, session.focus(), now += 10);
        return has_problem(Notices::Topic::autosave);
    }));
    EXPECT_THAT(session.notices().problems().at(Notices::Topic::autosave),
                HasSubstr("cannot make this folder"));
    std::filesystem::remove(obstacle);
    ASSERT_TRUE(eventually([&] {
        autosave.update(session, session.focus(), now += 10);
        return !has_problem(Notices::Topic::autosave);
    }));
    EXPECT_EQ(copies_with(30, "autosave"), 1);
}

TEST_F(Unsaved, WithNoStateFolderTheCopyGoesToTheCurrentOne) {
    setenv("XDG_STATE_HOME", put(state / "file", "").c_str(), 1);
    const Path current = std::filesystem::current_path();
    std::filesystem::current_path(state.path());
    edit_hue(40);
    session.keep_unsaved_edits();
    std::filesystem::current_path(current);
    EXPECT_THAT(read_text_file(state / "triangle-unsaved.toml"), HasSubstr("hue = 40"));
}

TEST_F(Unsaved, SavingOverCommentsKeepsTheOriginalOnce) {
    const std::string original = "# Mine.\n" + std::string(triangle_scene);
    put(playing.file, original);
    for (const double hue : {50, 60}) {
        edit_hue(hue);
        session.save(playing.file);
        session.finish();
    }
    EXPECT_THAT(names_in(playing.folder.path()), ElementsAre("show.original.toml", "show.toml"));
    EXPECT_EQ(read_text_file(playing.folder / "show.original.toml"), original);
    EXPECT_THAT(read_text_file(playing.file), HasSubstr("hue = 60"));
}

TEST_F(Unsaved, AReloadThatANewerSaveHasOvertakenChangesNothing) {
    for (int hue = 1; hue <= 10; ++hue) {
        session.open({{playing.file, ""}, {}}, OpenMode::reload);
        session.edit([&](Scene& scene) { scene.settings.set(keys::grade.hue, hue); });
        session.save(playing.file);
        session.tasks().finish(session.notices());
        session.finish();
        ASSERT_EQ(session.scene().settings.real(keys::grade.hue), hue);
    }
}

TEST_F(Unsaved, SavingOverAChangeThatWasNotReloadedKeepsThatFile) {
    const std::string theirs = std::string(triangle_scene) + "brightnes = 2";
    edit_hue(70);
    put(playing.file, theirs);
    for (int time = 0; time < 3; ++time) {
        session.save(playing.file);
    }
    session.finish();
    EXPECT_THAT(names_in(playing.folder.path()), ElementsAre("show.original.toml", "show.toml"));
    EXPECT_EQ(read_text_file(playing.folder / "show.original.toml"), theirs);
}

TEST_F(Unsaved, OurOwnSaveIsNeverReloadedThoughItReadsBackInAnotherOrder) {
    session.open({{put(playing.file, "layer = [{ from = 'dahlia', gain = 7 }]"), ""}, {}});
    session.finish();
    session.open_from_gallery("fern", OpenMode::append);
    session.finish();
    session.save(playing.file);
    session.finish();
    edit_hue(80);
    session.open({{playing.file, ""}, {}}, OpenMode::reload);
    session.finish();
    EXPECT_EQ(session.scene().settings.real(keys::grade.hue), 80);
}

TEST_F(Unsaved, AReloadLeavesTheTempoAsItIsPlayedUnlessTheFileChangesIt) {
    playing.osc("/tempo", {93});
    for (const auto& [heading, tempo] : {std::pair("seed = 2\n", 93), {"tempo = 100\n", 100}}) {
        EXPECT_TRUE(names_in(state_folder()).empty());
        session.open({{put(playing.file, heading + std::string(triangle_scene)), ""}, {}}, OpenMode::reload);
        session.finish();
        EXPECT_EQ(session.show().tempo(), tempo);
    }
}

TEST_F(Unsaved, AnExportDoesNotReplaceTheCollectionThatIsOpen) {
    const std::string text = "a { .5 0 0 .5 0 0 1 .5 0 0 .5 1 1 1 } b { .4 0 0 .4 0 0 1 .4 0 0 .4 1 1 1 }";
    const std::string file = put(playing.folder / "two.ifs", text);
    session.open({{file, ""}, {}});
    session.finish();
    session.save(file);
    session.finish();
    EXPECT_TRUE(has_problem(Notices::Topic::file));
    EXPECT_EQ(read_text_file(file), text);
}

TEST(MissingCue, ReturnsWithoutTouchingTheRestOfTheShow) {
    ShowHarness playing("cue = [{ file = 'fern' }, { file = 'away.toml' }, { file = 'koch' }]");
    Session& session = playing.session;
    session.edit_show([](Show& show) { swap_cues(show, 1, 2); });
    playing.osc("/tempo", {133});
    playing.osc("/autopilot", {"order"});
    playing.osc("/layer/1/opacity", {0.25});
    put(playing.folder / "away.toml", triangle_scene);
    session.open({{playing.file, ""}, {}}, OpenMode::reload);
    session.finish();
    for (const std::size_t place : {2, 1}) {
        EXPECT_EQ(session.show().cues[place].title(), "Triangle");
        EXPECT_EQ(playing.read("/tempo"), 133);
        EXPECT_EQ(playing.read("/layer/1/opacity"), 0.25);
        EXPECT_THAT(playing.osc("/autopilot"), ElementsAre("order"));
        session.undo();
    }
    EXPECT_TRUE(session.notices().problems().empty());
}

TEST(MissingCue, ReturnsWithItsFileAfterASave) {
    ShowHarness playing("[[cue]]\nfile = 'fern'\n[[cue]]\nfile = 'away.toml'");
    Session& session = playing.session;
    session.save(playing.file);
    session.finish();
    // The file watch compares with its first poll, so keep changing the file until a change is detected.
    std::string text(triangle_scene);
    Stopwatch since_change;
    EXPECT_TRUE(playing.play_until([&] {
        if (since_change.seconds() > 1) {
            put(playing.folder / "away.toml", text += "\n");
            since_change.lap();
        }
        return session.show().cues[1].usable();
    }));
}

} // namespace
} // namespace fernlight::test
