#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "inputs/osc_client.hpp"
#include "scene/modulation/keys.hpp"
#include "support/playing.hpp"
#include "support/sounds.hpp"
#include "support/systems.hpp"
#include "window/the_window.hpp"

#include <csignal>

namespace fernlight::test {
namespace {

/// Cues that can be told apart by one pixel: red, green and blue.
constexpr std::string_view colored_show = R"(name = "Colours"
transition = "cut"
[[cue]]
file = "fern"
finish.background = "#c00000"
[[cue]]
file = "dragon"
finish.background = "#00c000"
[[cue]]
file = "levy"
finish.background = "#0000c0"
)";

class OnTour : public TheWindow {
protected:
    /// The projector's window, once it shows.
    unsigned long find_projector() const {
        unsigned long found = 0;
        EXPECT_TRUE(eventually([&] {
            const ProcessResult result =
                Process({"xdotool", "search", "--onlyvisible", "--name", "^Fernlight output$"},
                        desktop.variables())
                    .wait();
            found = static_cast<unsigned long>(parse_integer(trim(result.output)).value_or(0));
            return found != 0;
        }));
        return found;
    }

    /// Whether a pixel comes to have just that channel lit; with 3, none.
    bool turns(unsigned long where, glm::ivec2 place, int channel) const {
        return eventually([&] {
            const std::vector<std::uint8_t> pixel = desktop.look_at(where, place, {1, 1}).channels;
            return desktop.is_visible(where) && (pixel[0] > 100) == (channel == 0) &&
                   (pixel[1] > 100) == (channel == 1) && (pixel[2] > 100) == (channel == 2);
        });
    }

    inputs::OscClient osc_client() const {
        EXPECT_TRUE(logs(", port "));
        const std::string log = program->errors();
        return inputs::OscClient(std::stoi(log.substr(log.find(", port ") + 7)));
    }

    static constexpr glm::ivec2 canvas_edge{240, 300};
};

TEST_F(OnTour, KeysAndTheGridLaunchAndPreviewWhileTheProjectorStaysClean) {
    play(colored_show, {"--output-size", "160x90"});
    ASSERT_TRUE(turns(window, canvas_edge, 0));
    press("2");
    EXPECT_TRUE(turns(window, canvas_edge, 1));
    click({60, 220});
    point_at({400, 20}); // Away from the tooltip.
    EXPECT_TRUE(turns(window, canvas_edge, 2));

    desktop.set_screen_saver(2);
    press("F9");
    const unsigned long projector = find_projector();
    desktop.xdotool({"windowactivate", "--sync", std::to_string(window)});
    press("shift+1");
    EXPECT_TRUE(turns(window, canvas_edge, 0));
    desktop.xdotool({"windowminimize", "--sync", std::to_string(window)});
    EXPECT_TRUE(turns(projector, {4, 4}, 2));
    desktop.xdotool({"windowactivate", "--sync", std::to_string(projector)});
    press("Return");
    EXPECT_TRUE(turns(projector, {4, 4}, 0));
    press("b");
    EXPECT_TRUE(turns(projector, {4, 4}, 3));
    for (const Stopwatch watch; watch.seconds() < 4;
         std::this_thread::sleep_for(std::chrono::milliseconds(100))) {
        ASSERT_FALSE(desktop.is_blank());
    }
    press("F9");
    EXPECT_TRUE(eventually([&] { return desktop.is_blank(); }));
    desktop.xdotool({"windowactivate", "--sync", std::to_string(window)});
}

TEST_F(OnTour, TheProjectorOutlastsAClickElsewhereAndReturnsAfterADropout) {
    start(colored_show, {"--projector", "1", "--output-size", "160x90", "--osc-port", "0"});
    const inputs::OscClient client = osc_client();
    const unsigned long projector = find_projector();
    ASSERT_TRUE(eventually([&] { return desktop.size_of(projector) == Desktop::screen; }));
    desktop.xdotool({"search", "--sync", "--name", "Colours", "windowactivate", "--sync"});
    const glm::ivec2 uncovered(Desktop::screen.width - 4, Desktop::screen.height / 2);
    EXPECT_TRUE(turns(projector, uncovered, 0));

    Process({"xrandr", "--output", "screen", "--off"}, desktop.variables())
        .wait(); // It complains that no screen is left.
    EXPECT_TRUE(eventually([&] { return !desktop.is_visible(projector); }));
    client.send({"/cue", {2}});
    tool_output({"xrandr", "--output", "screen", "--auto"}, desktop.variables());
    EXPECT_TRUE(eventually([&] { return desktop.size_of(projector) == Desktop::screen; }));
    EXPECT_TRUE(turns(projector, uncovered, 1));
    program->send_signal(SIGTERM);
}

TEST_F(OnTour, ACrashLeavesAPlayableRecordingAndAnOfferToRestore) {
    play(colored_show, {"--record", "set.mp4", "--output-size", "160x90", "--osc-port", "0"});
    ASSERT_TRUE(logs("writing set.mp4"));
    const Stopwatch recording;
    const inputs::OscClient client = osc_client();
    client.send({"/cue/3/finish/glow", {1.5}});
    client.send({"/cue", {3}});
    ASSERT_TRUE(eventually([&] {
        const Path copies = state_folder() / "autosave";
        return recording.seconds() > 3 && std::ranges::any_of(names_in(copies), [&](const std::string& name) {
                   return extension_of(name) == ".toml" &&
                          read_text_file(copies / name).find("cue = 3") != std::string::npos;
               });
    }));
    // A copy of the file as it is now stands for a loss of power, after which not even ffmpeg can finish it.
    ASSERT_TRUE(eventually([&] {
        put(folder / "cut.mp4", read_file(folder / "set.mp4", 64 * mebibyte));
        return read_file(folder / "cut.mp4", 64 * mebibyte).find("mdat") != std::string::npos;
    }));
    const double seconds = recording.seconds();
    program->send_signal(SIGKILL);
    program->wait();
    EXPECT_GE(std::stoi(probe_stream(folder / "cut.mp4", "v:0", "nb_read_frames")), 10);
    EXPECT_TRUE(eventually(
        [&] { return std::stod(probe_stream(folder / "set.mp4", "v:0", "duration")) > seconds - 0.6; }));

    ASSERT_TRUE(eventually([&] { return !desktop.is_visible(window); }));
    play(colored_show);
    ASSERT_TRUE(logs("an earlier run broke off"));
    EXPECT_TRUE(turns(window, {240, 100}, 0));
    press("ctrl+r");
    EXPECT_TRUE(turns(window, {240, 100}, 2));
    settle();
    EXPECT_THAT(read_text_file(file), HasSubstr("glow = 1.5"));
}

TEST_F(OnTour, ALostDeviceIsBuiltAgainAndTheShowGoesOn) {
    variables = losing_layer_variables(folder.path());
    variables.push_back("LOSE_DEVICE_WHEN=" + (folder / "now").string());
    play(colored_show, {"--output-size", "160x90"});
    press("2");
    ASSERT_TRUE(turns(window, canvas_edge, 1));
    put(folder / "now", "");
    ASSERT_TRUE(logs("the graphics device failed"));
    ASSERT_TRUE(logs("The graphics device is back"));
    EXPECT_TRUE(turns(window, canvas_edge, 1));
    press("3");
    EXPECT_TRUE(turns(window, canvas_edge, 2));
}

TEST_F(OnTour, ARightClickModulatesASliderWhichShowsIt) {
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
    const auto slider = [&] { return desktop.look_at(window, {770, 241}, {160, 1}); };
    const Picture8 first = slider();
    EXPECT_TRUE(eventually([&] { return mean_difference(slider(), first) > 2; }));
}

} // namespace
} // namespace fernlight::test
