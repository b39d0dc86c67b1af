#include "formats/load.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"
#include "support/signals.hpp"

#include <csignal>

namespace fernlight::test {
namespace {

/// A show with every kind of layer, morphs, fades, trails and a modulator. A cue lasts four frames.
constexpr std::string_view show_of_every_kind = R"(tempo = 240
bars = 1
fade = 2
cue = [
    { file = "fern" },
    { file = "demo", trails = { seconds = 1, turn = 40 } },
    { file = "wildfire" },
    { file = "enamel" },
    { file = "paper-triangle", modulator = [{ target = "mirror.angle", source = "noise", amount = 30 }] },
    { file = "mandala" },
    { file = "weed" },
    { file = "koch" },
    { file = "patchwork" },
])";

class LargeJobs : public testing::Test {
protected:
    Arguments frames_command(const std::string& scene, const std::string& name,
                             const Arguments& more = {}) const {
        Arguments all{"render", scene,       "-o", folder / name / "%02d.png", "--size", "48x32", "--fps",
                      "4",      "--samples", "20k"};
        all.insert(all.end(), more.begin(), more.end());
        return all;
    }

    void expect_same_frames(const std::string& a, const std::string& b) const {
        ASSERT_EQ(names_in(folder / a), names_in(folder / b));
        for (const std::string& name : names_in(folder / a)) {
            EXPECT_TRUE(read_file(folder / a / name, mebibyte) == read_file(folder / b / name, mebibyte))
                << a << " " << name;
        }
    }

    ScratchFolder folder;
};

TEST_F(LargeJobs, ThePartsOfARenderEqualAWholeRunForEveryLayerKind) {
    for (const std::string scene :
         {"tetrahedron", "demo", "koi", "kaleidoscope", "rosette", "curls", "weed", "frost", "patchwork"}) {
        output_of(frames_command(scene, scene, {"--seconds", "1"}));
        output_of(frames_command(scene, scene + "-parts", {"--seconds", "1", "--part", "2/2"}));
        EXPECT_THAT(names_in(folder / (scene + "-parts")), ElementsAre("02.png", "03.png"));
        output_of(frames_command(scene, scene + "-parts", {"--seconds", "1", "--frames", "0:2"}));
        expect_same_frames(scene, scene + "-parts");
    }
}

TEST_F(LargeJobs, TheTasksOfAJobArrayMakeTheWholeShow) {
    const std::string show = put(folder / "show.toml", show_of_every_kind);
    output_of(frames_command(show, "whole"));
    EXPECT_EQ(names_in(folder / "whole").size(), 36U);
    Arguments task = frames_command(show, "parts");
    task.front() = source_folder() / "examples/render-part.sbatch";
    for (const int number : {4, 2, 5, 1, 3}) {
        tool_output(task, {fmt::format("SLURM_ARRAY_TASK_ID={}", number), "SLURM_ARRAY_TASK_MAX=5",
                           fmt::format("PATH={}:/usr/bin:/bin", Path(PROGRAM).parent_path().string())});
    }
    expect_same_frames("whole", "parts");
}

TEST_F(LargeJobs, AnInterruptedSequenceResumesAndKeepsItsFrames) {
    const Arguments more{"--seconds", "50", "--set", "trails={ seconds = 1, zoom = 1 }", "--resume"};
    Process first(fernlight_command(frames_command("demo", "resumed", more)));
    ASSERT_TRUE(eventually([&] { return is_file(folder / "resumed/05.png"); }));
    send_signal(first, SIGTERM);
    EXPECT_EQ(first.wait().status, 128 + SIGTERM);
    std::filesystem::remove(folder / "resumed/03.png");
    const auto written = last_write_time(folder / "resumed/04.png");
    output_of(frames_command("demo", "resumed", more));
    EXPECT_EQ(last_write_time(folder / "resumed/04.png"), written);
    output_of(frames_command("demo", "whole", more));
    expect_same_frames("whole", "resumed");
}

TEST_F(LargeJobs, AStillBeyondTheLimitsIsTiledAndReopens) {
    output_of({"render", "koch", "-o", folder / "wide.png", "--size", "20000x48", "--depth", "16"});
    const Picture8 picture = read_png(folder / "wide.png");
    EXPECT_EQ(picture.size, (Size{20000, 48}));
    EXPECT_GT(lit_share(picture), 0);
    EXPECT_EQ(load_scene({{folder / "wide.png", ""}, {}}).title, load_scene({{"koch", ""}, {}}).title);
}

TEST_F(LargeJobs, ABadOutputOfATiledRenderFailsBeforeTheDeviceIsNeeded) {
    const std::string locked = put(folder / "locked.png", "old");
    std::filesystem::permissions(locked, std::filesystem::perms::owner_read);
    for (const auto& [status, options, message] :
         {std::tuple(1, Arguments{"-o", folder / "absent/a.png"}, "its folder does not exist"),
          {1, {"-o", locked}, "write-protected"},
          {2, {"-o", folder / "a.png", "--codec", "h264"}, "--codec"}}) {
        Arguments command{"render", "fern", "--tile", "64"};
        command.insert(command.end(), options.begin(), options.end());
        const ProcessResult result = run_fernlight(command, {"VK_ICD_FILENAMES=/nowhere"});
        EXPECT_EQ(result.status, status) << message;
        EXPECT_THAT(result.errors, HasSubstr(message));
    }
    EXPECT_THAT(names_in(folder.path()), ElementsAre("locked.png"));
}

TEST_F(LargeJobs, TiledFramesLeaveOnlyTheirOwnFilesAndMatchATiledStill) {
    const Arguments common{"render", "demo", "--size", "96x80", "--tile", "64", "--samples", "50k"};
    const auto render = [&](Arguments arguments) {
        arguments.insert(arguments.begin(), common.begin(), common.end());
        output_of(arguments);
    };
    render({"-o", folder / "frames/%d.png", "--seconds", "3", "--fps", "1", "--frames", "1:3"});
    EXPECT_THAT(names_in(folder / "frames"), ElementsAre("1.png", "2.png"));
    render({"-o", folder / "still.png", "--time", "2"});
    const Picture8 still = read_png(folder / "still.png");
    EXPECT_GT(lit_share(still), 0.01);
    EXPECT_TRUE(read_png(folder / "frames/2.png").channels == still.channels);
}

TEST_F(LargeJobs, MemoryDoesNotGrowWithTheRowsOfATiledStill) {
    const auto peak = [&](const char* size) {
        const ProcessResult result = run_fernlight(
            {"render", "fern", "-o", folder / "a.png", "--size", size, "--tile", "500", "--samples", "2M"},
            {"FERNLIGHT_VALIDATE=0"});
        EXPECT_EQ(result.status, 0) << result.errors;
        return result.peak_memory;
    };
    const std::size_t small = peak("1500x1500");
    // The extra pixels would take 43 MiB to store, and 480 MiB to draw whole.
    EXPECT_LT(peak("1500x9000"), small + 24 * mebibyte);
}

} // namespace
} // namespace fernlight::test
