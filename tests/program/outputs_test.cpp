// Tests the files that the commands write, and the files that they must not replace.

#include "formats/picture_file.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"
#include "support/signals.hpp"
#include "support/sounds.hpp"
#include "support/systems.hpp"

#include <csignal>

namespace fernlight::test {
namespace {

class Outputs : public testing::Test {
protected:
    static Arguments small_render(const std::string& scene, const std::string& output,
                                  const Arguments& more = {}) {
        Arguments arguments{"render", scene, "-o", output, "--size", "64x48", "--samples", "200k"};
        arguments.insert(arguments.end(), more.begin(), more.end());
        return arguments;
    }

    static double seconds_of(const Path& video) {
        return std::stod(tool_output(
            {"ffprobe", "-v", "error", "-show_entries", "format=duration", "-of", "csv=p=0", video}));
    }

    bool has_draft() const {
        return std::ranges::any_of(names_in(folder.path()),
                                   [](const std::string& name) { return name.ends_with(".part"); });
    }

    ScratchFolder folder;
    std::string scene = put(folder / "scene.toml", triangle_scene);
};

TEST_F(Outputs, NoCommandReplacesOneOfItsInputs) {
    const std::string song = folder / "song.mkv";
    tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "sine=d=1", song});
    std::filesystem::create_symlink(song, folder / "link.mkv");
    const std::string picture = folder / "f1.png";
    output_of(small_render(scene, picture));
    const std::string importer =
        put(folder / "importer.toml", "layer = [{ from = 'f1.png' }, { from = 'scene.toml' }]");
    const std::string show = put(folder / "show.toml", "cue = [{ file = 'fern' }, { file = 'oak' }]");
    const std::string words =
        put(folder / "words.json", read_text_file(source_folder() / "examples/words.txt"));
    const std::string systems =
        put(folder / "plants.ifs", read_text_file(source_folder() / "examples/plants.ifs"));
    for (const auto& [input, arguments] : std::vector<std::pair<std::string, Arguments>>{
             {song, small_render(scene, song, {"--audio", song})},
             {song, small_render(scene, folder / "link.mkv", {"--audio", song})},
             {picture, small_render(importer, picture)},
             {picture, small_render(picture, folder / "f%d.png", {"--frames", "0:2"})},
             {scene, {"convert", importer, "-o", scene}},
             {show, {"convert", show + "#2", "-o", show}},
             {systems, {"convert", systems, "-o", systems}},
             {scene, {"morph", scene, "fern", "-o", scene}},
             {words, {"learn", "automaton", words, "-o", words}},
             {scene, {"play", scene, "--stats", scene}}}) {
        const std::string before = read_file(input, mebibyte);
        const ProcessResult result = run_fernlight(arguments);
        EXPECT_EQ(result.status, 1) << arguments[0];
        EXPECT_THAT(result.errors, HasSubstr("would replace the input"));
        EXPECT_EQ(read_file(input, mebibyte), before);
    }
}

TEST_F(Outputs, ASceneIsRewrittenInPlaceAndItsCommentsAreKept) {
    const std::string original = "# Mine.\n" + std::string(triangle_scene);
    const ProcessResult result =
        run_fernlight({"convert", put(scene, original), "-o", scene, "--set", "grade.hue=5"});
    EXPECT_THAT(result.errors, HasSubstr("scene.original.toml"));
    EXPECT_THAT(read_text_file(scene), HasSubstr("hue = 5"));
    EXPECT_EQ(read_text_file(folder / "scene.original.toml"), original);

    output_of(small_render(scene, folder / "a.png"));
    output_of({"render", folder / "a.png", "-o", folder / "a.png", "--size", "32x32"});
    EXPECT_EQ(read_png(folder / "a.png").size, (Size{32, 32}));

    output_of({"morph", "fern", "oak", "-o", folder / "m.toml"});
    output_of({"morph", folder / "m.toml", "dragon", "-o", folder / "m.toml"});
    EXPECT_THAT(output_of({"info", folder / "m.toml", "--json"}), HasSubstr("\"nodes\": 3"));
}

TEST_F(Outputs, AWriteProtectedFileIsNotReplaced) {
    for (const char* name : {"a.toml", "a.png", "a.mp4"}) {
        const std::string file = put(folder / name, "# old");
        std::filesystem::permissions(file, std::filesystem::perms::owner_read);
        const ProcessResult result =
            run_fernlight(extension_of(file) == ".toml" ? Arguments{"convert", "fern", "-o", file}
                                                        : small_render(scene, file));
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.errors, HasSubstr(file + ": cannot write: the file is write-protected"));
        EXPECT_EQ(read_text_file(file), "# old");
    }
    EXPECT_EQ(names_in(folder.path()).size(), 4U);
}

TEST_F(Outputs, ADraftIsRemovedOnlyAfterItsRenderIsKilled) {
    Process render(fernlight_command(small_render("demo", folder / "a.mkv", {"--seconds", "100000"})));
    ASSERT_TRUE(eventually([&] { return has_draft(); }));
    output_of({"convert", "fern", "-o", folder / "b.toml"});
    EXPECT_TRUE(has_draft());
    send_signal(render, SIGKILL);
    render.wait();
    // The render's ffmpeg may still be starting, and would then create the draft again.
    EXPECT_TRUE(eventually([&] {
        output_of({"convert", "fern", "-o", folder / "b.toml"});
        return !has_draft();
    }));
}

TEST_F(Outputs, ASignalEndsACommandThatIsStuck) {
    // This fake ffmpeg reads the start of the first frame and no more, so the render waits for it for ever.
    const std::string stuck = put(folder / "ffmpeg", "#!/bin/sh\nhead -c 1 >\"$0.seen\"\nexec sleep 600");
    std::filesystem::permissions(stuck, std::filesystem::perms::owner_all);
    for (const int signal : {SIGINT, SIGTERM}) {
        const Path seen = put(folder / "ffmpeg.seen", "");
        Process render(fernlight_command({"render", "koch", "-o", folder / "a.mp4", "--size", "640x480"}),
                       {fmt::format("PATH={}:/usr/bin:/bin", folder.path().string())});
        ASSERT_TRUE(eventually([&] { return std::filesystem::file_size(seen) > 0; }));
        send_signal(render, signal);
        ASSERT_TRUE(eventually([&] { return !render.running(); }));
        EXPECT_EQ(render.wait().status, 128 + signal);
        EXPECT_FALSE(has_draft());
    }
}

TEST_F(Outputs, APatternInANameIsReportedAndCanBeEscaped) {
    const ProcessResult result =
        run_fernlight(small_render(scene, folder / "50%done.png", {"--frames", "0:2"}));
    EXPECT_THAT(result.errors, AllOf(HasSubstr("is a pattern for 2 frames"), HasSubstr("500one.png")));
    output_of(small_render(scene, folder / "50%%done.png"));
    EXPECT_THAT(names_in(folder.path()),
                ElementsAre("50%done.png", "500one.png", "501one.png", "scene.toml"));
}

TEST_F(Outputs, AJpegShowsWhatThePngDoes) {
    output_of(small_render("fern", folder / "a.png"));
    output_of(small_render("fern", folder / "a.JPG"));
    EXPECT_LT(mean_difference(read_picture(folder / "a.JPG"), read_png(folder / "a.png")), 1.5);
    EXPECT_EQ(run_fernlight(small_render("fern", folder / "b.jpg", {"--alpha"})).status, 2);
}

TEST_F(Outputs, FfmpegReadsTheStandardOutputWithNoOptions) {
    const Arguments timing{"--seconds", "0.25", "--fps", "12"};
    const std::string stream = put(folder / "stream", output_of(small_render("demo", "-", timing)));
    output_of(small_render("demo", folder / "own%d.png", timing));
    tool_output(
        {"bash", "-c", R"(cat "$1" | ffmpeg -v error -i - "$2")", "_", stream, folder / "read%d.png"});
    EXPECT_EQ(mean_difference(read_png(folder / "read3.png"), read_png(folder / "own2.png")), 0);
    EXPECT_FALSE(is_file(folder / "read4.png"));
    EXPECT_EQ(probe_stream(stream, "v:0", "r_frame_rate").substr(0, 4), "12/1");
}

TEST_F(Outputs, ARenderFailsIfItsPipeIsClosedEarly) {
    Arguments command{"bash", "-c", R"("$@" | head -c 100; exit "${PIPESTATUS[0]}")", "_"};
    std::ranges::copy(fernlight_command(small_render("demo", "-")), std::back_inserter(command));
    EXPECT_EQ(Process(command).wait().status, 1);
}

TEST_F(Outputs, AFastGifKeepsItsLength) {
    const ProcessResult result =
        run_fernlight(small_render("koch", folder / "a.gif", {"--fps", "60", "--seconds", "1"}));
    EXPECT_THAT(result.errors, HasSubstr("so it gets 50"));
    EXPECT_NEAR(seconds_of(folder / "a.gif"), 1, 0.03);
}

TEST_F(Outputs, DamagedMusicStillGivesAVideo) {
    tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "sine=d=2", folder / "clean.mp3"});
    std::string bytes = read_file(folder / "clean.mp3", mebibyte) + std::string(2048, '\0');
    bytes.replace(bytes.size() / 2, 300, 300, '\xFF');
    const std::string song = put(folder / "song.mp3", bytes);
    for (const char* name : {"a.mp4", "a.webm", "a.mov"}) {
        output_of(small_render("koch", folder / name, {"--audio", song, "--tempo", "120", "--fps", "5"}));
        EXPECT_NEAR(seconds_of(folder / name), 2, 0.25) << name;
    }
}

TEST_F(Outputs, AVideoLastsToItsLastKeyframeAndWarnsIfItCannotLoop) {
    put(scene, R"(time = -1
layer = [{ from = "koch", wind = 1, seconds = 1 }]
modulator = [{ target = "grade.hue", source = "keys", seconds = 1, loop = false, keys = [[0, 0], [2.1, 90]] }])");
    const ProcessResult result = run_fernlight(small_render(scene, folder / "f%d.png", {"--fps", "2"}));
    EXPECT_THAT(result.errors, HasSubstr("this will not loop seamlessly: modulator 1 plays once"));
    EXPECT_TRUE(is_file(folder / "f6.png"));
    EXPECT_FALSE(is_file(folder / "f7.png"));
}

} // namespace
} // namespace fernlight::test
