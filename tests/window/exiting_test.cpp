// The edits and the recording are kept, however the program exits.

#include "support/signals.hpp"
#include "support/sounds.hpp"
#include "support/systems.hpp"
#include "window/window_fixture.hpp"

#include <unistd.h>

namespace fernlight::test {
namespace {

class Exiting : public MainWindow {
protected:
    Exiting() { variables.push_back("XDG_STATE_HOME=" + (folder / "state").string()); }

    void play_and_edit(const Arguments& more = {}) {
        play(triangle_scene, more);
        press("p");
        ASSERT_TRUE(title_becomes("Triangle (edited)"));
    }

    bool has_the_edit(const Path& within) const {
        const Path copies = folder / "state/fernlight" / within;
        return is_directory(copies) && std::ranges::any_of(names_in(copies), [&](const std::string& name) {
                   return extension_of(name) == ".toml" &&
                          read_text_file(copies / name).find("moss") != std::string::npos;
               });
    }

    ProcessResult end() {
        EXPECT_TRUE(eventually([&] { return !program->running(); }));
        return std::exchange(program, nullptr)->wait();
    }
};

TEST_F(Exiting, AnArrowKeyKeepsTheEditsAndSaysWhere) {
    play_and_edit();
    press("Down");
    EXPECT_TRUE(logs("The unsaved edits of Triangle are in " + (folder / "state").string()));
    EXPECT_TRUE(has_the_edit(""));
}

TEST_F(Exiting, WithNoWritableFolderItFailsAndTheAutosaveStays) {
    // Only the autosave can be written: the state, current and temporary folders are read-only.
    const Path copies = folder / "state/fernlight/autosave";
    make_folder(copies);
    variables.push_back("TMPDIR=" + folder.path().string());
    wrapper = {
        "unshare",
        geteuid() == 0 ? "--mount" : "-rm",
        "bash",
        "-ec",
        R"(mount --bind "$2" "$2"; mount --rbind "$1" "$1"; mount -o remount,bind,ro "$1"; exec "${@:3}")",
        "_",
        folder.path(),
        copies};
    play_and_edit();
    ASSERT_TRUE(eventually([&] { return has_the_edit("autosave"); }));
    press("ctrl+q");
    const ProcessResult result = end();
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.errors, AllOf(HasSubstr("could not be written"), HasSubstr("Read-only")));
    EXPECT_TRUE(has_the_edit("autosave"));
}

TEST_F(Exiting, ASignalKeepsTheEditsAndTheRecordingThoughTheEncoderIsStuck) {
    // This ffmpeg takes frames, and encodes them only once it is told to.
    const std::string late =
        put(folder / "ffmpeg", fmt::format(R"(#!/bin/bash
cat >"$0.frames"
for _ in {{1..1200}}; do [[ -e $0.go ]] || sleep 0.1; done
'{}' "$@" <"$0.frames" 2>/dev/null
touch "$0.done")",
                                           find_program("ffmpeg").value_or("").string()));
    std::filesystem::permissions(late, std::filesystem::perms::owner_all);
    variables.push_back(fmt::format("PATH={}:/usr/bin:/bin", folder.path().string()));
    play_and_edit({"--record", "set.mp4", "--output-size", "64x48"});
    ASSERT_TRUE(eventually([&] {
        return has_the_edit("autosave") && is_file(late + ".frames") &&
               std::filesystem::file_size(late + ".frames") > 100000;
    }));
    send_signal(*program, SIGTERM);
    EXPECT_EQ(end().status, 128 + SIGTERM);
    EXPECT_TRUE(has_the_edit("autosave"));
    put(late + ".go", "");
    ASSERT_TRUE(eventually([&] { return is_file(late + ".done"); }));
    EXPECT_GE(std::stoi(probe_stream(folder / "set.mp4", "v:0", "nb_read_frames")), 7);
}

TEST_F(Exiting, ARecordingKeepsTheScreenAwakeUntilItEnds) {
    play(triangle_scene, {"--record", "set.mkv", "--output-size", "64x48"});
    for (int time = 0; time < 2; ++time) { // With no input, only the program can wake the screen.
        desktop.blank();
        EXPECT_TRUE(eventually([&] { return !desktop.is_blank(); }));
    }
    desktop.set_screen_saver(2);
    press("F8");
    EXPECT_TRUE(logs("The recording is finished"));
    EXPECT_TRUE(eventually([&] { return desktop.is_blank(); }));
}

} // namespace
} // namespace fernlight::test
