#include "formats/load.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"
#include "support/show_harness.hpp"
#include "support/sounds.hpp"

namespace fernlight::test {
namespace {

TEST(RenderShow, AMusicVideoIsAsLongAsItsSoundAndFlashesOnItsFrames) {
    const ScratchFolder folder;
    const std::string track = put_wav(folder / "track.wav", click_track(150, 8.01, 0.7, 0.11));
    const std::string show = put(folder / "show.toml", R"(bars = 2
transition = "cut"
[[cue]]
layer = [{ from = "koch", depth = 1, mute = true }]
modulator = [{ target = "finish.background.r", source = "onset", amount = 1, attack = 0, release = 0.1 }]
[[cue]]
layer = [{ from = "koch", depth = 1, mute = true }]
finish.background = "#0000ff")");
    output_of(
        {"render", show, "--audio", track, "-o", folder / "video.mkv", "--size", "16x16", "--fps", "25"});
    EXPECT_EQ(probe_stream(folder / "video.mkv", "v:0", "nb_read_frames"), "201");
    const auto decoded = [&](const Arguments& options) {
        Arguments command{"ffmpeg", "-v", "error", "-i", folder / "video.mkv"};
        command.insert(command.end(), options.begin(), options.end());
        return tool_output(command);
    };
    EXPECT_NEAR(static_cast<double>(decoded({"-ac", "1", "-ar", "8000", "-f", "s16le", "-"}).size()) / 16000,
                8.04, 0.05);
    const std::string pixels =
        decoded({"-vf", "scale=1:1", "-fps_mode", "passthrough", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"});
    ASSERT_EQ(pixels.size(), 3 * 201);
    for (int frame = 0; frame < 201; ++frame) {
        // A click comes every 10 frames, the first just before frame 3. The cue changes every 80 frames.
        const bool is_second_cue = frame >= 83 && frame < 163;
        EXPECT_EQ(static_cast<unsigned char>(pixels[3 * frame + 2]) > 128, is_second_cue) << frame;
        EXPECT_EQ(static_cast<unsigned char>(pixels[3 * frame]) > 100, !is_second_cue && frame % 10 == 3)
            << frame;
    }
}

TEST(RenderShow, ARangeOfFramesIsTheSameAsInAWholeRunThroughTrailsAndMorphs) {
    const ScratchFolder folder;
    const std::string show = put(folder / "show.toml", R"(bars = 1
fade = 2
[[cue]]
file = "fern"
trails = { seconds = 1, zoom = 1 }
[[cue]]
file = "dragon"
trails = { seconds = 0.5, turn = 90 }
modulator = [{ target = "layer.1.view.scale", source = "noise", beats = 1 }]
[[cue]]
file = "koch")");
    const auto render = [&](const char* name, const char* frames) {
        output_of({"render", show, "-o", folder / name / "%d.png", "--size", "48x32", "--fps", "8",
                   "--samples", "20k", "--frames", frames});
    };
    render("whole", "0:38");
    render("part", "21:38");
    for (int frame = 21; frame < 38; ++frame) {
        const std::string name = fmt::format("{}.png", frame);
        EXPECT_EQ(read_file(folder / "part" / name, mebibyte), read_file(folder / "whole" / name, mebibyte))
            << frame;
        EXPECT_GT(lit_share(read_png(folder / "part" / name)), 0.02);
    }
    EXPECT_EQ(load_scene({{folder / "whole/30.png", ""}, {}}).title, "Dragon");
}

TEST(ShowCommands, InfoListsCuesConvertEmbedsThemAndPlayChecksItsOptions) {
    const ScratchFolder folder;
    const std::string show = put(folder / "show.toml", four_cues("tempo = 99\n[[cue]]\nfile = 'missing'"));
    const Value report = json_of({"info", show, "--json"});
    const auto& cues = report.find("entries")->as<Value::List>();
    EXPECT_THAT(cues.at(0).find("error")->as<std::string>(), HasSubstr("show.toml:3"));
    EXPECT_EQ(*cues.at(3).find("kind"), Value("rgs"));
    EXPECT_EQ(*report.find("show")->find("tempo"), Value(99));
    output_of({"convert", show, "-o", folder / "whole.toml"});
    EXPECT_THAT(read_text_file(folder / "whole.toml"),
                AllOf(HasSubstr("[[cue.layer]]"), HasSubstr("missing")));
    for (const Arguments& arguments : {Arguments{"--tempo", "fast"},
                                       {"--osc-port", "70000"},
                                       {"--osc-port", "0", "--osc-host", "stage"}}) {
        EXPECT_EQ(run_fernlight(arguments).status, 2) << arguments.back();
    }
}

} // namespace
} // namespace fernlight::test
