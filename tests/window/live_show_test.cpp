#include "core/stopwatch.hpp"
#include "platform/standard_folders.hpp"
#include "scene/modulation/keys.hpp"
#include "support/show_harness.hpp"
#include "support/signals.hpp"
#include "support/sounds.hpp"
#include "support/systems.hpp"
#include "window/colored_show.hpp"

#include <csignal>

namespace fernlight::test {
namespace {

/// Returns 0 for a video that cannot be played yet.
long long frames_in(const Path& video) {
    const ProcessResult probed = Process({"ffprobe", "-v", "quiet", "-count_frames", "-select_streams", "v:0",
                                          "-show_entries", "stream=nb_read_frames", "-of", "csv=p=0", video})
                                     .wait();
    return parse_integer(trim(probed.output)).value_or(0);
}

TEST_F(LiveShow, KeysAndTheGridLaunchAndPreviewWhileTheProjectorStaysClean) {
    play(colored_show, {"--output-size", "160x90"});
    ASSERT_TRUE(pixel_becomes(window, canvas_edge, 0));
    press("2");
    EXPECT_TRUE(pixel_becomes(window, canvas_edge, 1));
    click({60, 220});
    point_at({400, 20}); // Away from the tooltip.
    EXPECT_TRUE(pixel_becomes(window, canvas_edge, 2));

    press("F9");
    const unsigned long projector = find_projector();
    desktop.xdotool({"windowactivate", "--sync", std::to_string(window)});
    press("shift+1");
    EXPECT_TRUE(pixel_becomes(window, canvas_edge, 0));
    desktop.xdotool({"windowminimize", "--sync", std::to_string(window)});
    EXPECT_TRUE(pixel_becomes(projector, {4, 4}, 2));
    desktop.xdotool({"windowactivate", "--sync", std::to_string(projector)});
    press("Return");
    EXPECT_TRUE(pixel_becomes(projector, {4, 4}, 0));
    press("b");
    EXPECT_TRUE(pixel_becomes(projector, {4, 4}, 3));
    for (int time = 0; time < 2; ++time) { // With no input, only the program can wake the screen.
        desktop.blank();
        EXPECT_TRUE(eventually([&] { return !desktop.is_blank(); }));
    }
    desktop.set_screen_saver(2);
    press("F9");
    EXPECT_TRUE(eventually([&] { return desktop.is_blank(); }));
    desktop.xdotool({"windowactivate", "--sync", std::to_string(window)});
}

TEST_F(LiveShow, TheProjectorSurvivesAClickElsewhereAndReturnsAfterADropout) {
    start(colored_show, {"--projector", "1", "--output-size", "160x90", "--osc-port", "0"});
    const inputs::OscClient client = osc_client();
    const unsigned long projector = find_projector();
    ASSERT_TRUE(eventually([&] { return desktop.size_of(projector) == Desktop::screen; }));
    desktop.xdotool({"search", "--sync", "--name", "Colours", "windowactivate", "--sync"});
    const glm::ivec2 uncovered(Desktop::screen.width - 4, Desktop::screen.height / 2);
    EXPECT_TRUE(pixel_becomes(projector, uncovered, 0));

    Process({"xrandr", "--output", "screen", "--off"}, desktop.variables())
        .wait(); // It complains that no screen is left.
    EXPECT_TRUE(eventually([&] { return !desktop.is_visible(projector); }));
    client.send({"/cue", {2}});
    tool_output({"xrandr", "--output", "screen", "--auto"}, desktop.variables());
    EXPECT_TRUE(eventually([&] { return desktop.size_of(projector) == Desktop::screen; }));
    EXPECT_TRUE(pixel_becomes(projector, uncovered, 1));
    desktop.xdotool({"windowactivate", "--sync", std::to_string(projector)});
}

TEST_F(LiveShow, ACrashLeavesAPlayableRecordingAndAnOfferToRestore) {
    play(colored_show, {"--record", "set.mp4", "--output-size", "160x90", "--osc-port", "0"});
    ASSERT_TRUE(logs("writing set.mp4"));
    const Stopwatch recording;
    const inputs::OscClient client = osc_client();
    ASSERT_TRUE(eventually([&] { return exists(folder / "set.mp4"); }));
    // Copying the file now simulates a power cut, after which ffmpeg cannot finish it.
    ASSERT_TRUE(eventually([&] {
        put(folder / "cut.mp4", read_file(folder / "set.mp4", 64 * mebibyte));
        return frames_in(folder / "cut.mp4") >= 10;
    }));
    const double seconds = recording.seconds();
    client.send({"/cue/3/finish/glow", {1.5}});
    client.send({"/cue", {3}});
    ASSERT_TRUE(pixel_becomes(window, canvas_edge, 2));
    ASSERT_TRUE(eventually([&] {
        const Path copies = state_folder() / "autosave";
        return std::ranges::any_of(names_in(copies), [&](const std::string& name) {
            const std::string copy = extension_of(name) == ".toml" ? read_text_file(copies / name) : "";
            return copy.find(file.string()) != std::string::npos && copy.find("cue = 3") != std::string::npos;
        });
    }));
    send_signal(*program, SIGKILL);
    program->wait();
    EXPECT_TRUE(eventually(
        [&] { return std::stod(probe_stream(folder / "set.mp4", "v:0", "duration")) > seconds - 0.6; }));

    ASSERT_TRUE(eventually([&] { return !desktop.is_visible(window); }));
    play(colored_show);
    ASSERT_TRUE(logs("an earlier run stopped unexpectedly"));
    EXPECT_TRUE(pixel_becomes(window, {240, 100}, 0));
    press("ctrl+r");
    EXPECT_TRUE(pixel_becomes(window, {240, 100}, 2));
    settle();
    EXPECT_THAT(read_text_file(file), HasSubstr("glow = 1.5"));
}

TEST_F(LiveShow, ALostDeviceIsBuiltAgainAndTheShowGoesOn) {
    variables = losing_layer_variables(folder.path());
    variables.push_back("LOSE_DEVICE_WHEN=" + (folder / "now").string());
    play(colored_show, {"--output-size", "160x90"});
    press("2");
    ASSERT_TRUE(pixel_becomes(window, canvas_edge, 1));
    put(folder / "now", "");
    ASSERT_TRUE(logs("the graphics device failed"));
    ASSERT_TRUE(logs("The graphics device is back"));
    EXPECT_TRUE(pixel_becomes(window, canvas_edge, 1));
    press("3");
    EXPECT_TRUE(pixel_becomes(window, canvas_edge, 2));
}

TEST_F(LiveShow, ARightClickModulatesASliderWhichShowsIt) {
    play(triangle_scene);
    point_at({880, 250});
    desktop.xdotool({"mousedown", "3"});
    settle();
    desktop.xdotool({"mouseup", "3"});
    settle();
    click({900, 292});
    click({790, 292});
    ASSERT_EQ(saved().scene.modulators.size(), 1);
    EXPECT_EQ(saved().scene.modulators.front().text(keys::modulator.target), "layer.1.brightness");
    point_at({400, 20});
    const auto slider = [&] { return desktop.capture(window, {770, 241}, {160, 1}); };
    const Picture8 first = slider();
    EXPECT_TRUE(eventually([&] { return mean_difference(slider(), first) > 2; }));
}

} // namespace
} // namespace fernlight::test
