#include "show/show_renderer.hpp"
#include "support/device.hpp"
#include "support/flashes.hpp"
#include "support/pictures.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

class ShowRendering : public OnDevice {
protected:
    static constexpr Size size{96, 60};

    void preload(ShowHarness& playing) {
        playing.context.readiness = [this](CueId cue) { return show_renderer.readiness(cue); };
        ASSERT_TRUE(eventually([&] {
            std::size_t left = 1;
            for (int step = 0; step < 50 && left > 0; ++step) {
                left = show_renderer.preload(commands, playing.step(0), size, playing.session.notices());
            }
            return left == 0;
        }));
    }

    Picture8 frame(ShowHarness& playing) {
        const FramePlan& plan = playing.step();
        show_renderer.draw(commands, plan, size, size, playing.context.now, playing.session.notices());
        commands.copy(show_renderer.output(), screen);
        return {size, commands.download<std::uint8_t>(screen)};
    }

    std::atomic<int> shader_reads = 0;
    gpu::KernelLibrary counted{device(), [this](const std::string& file) {
                                   ++shader_reads;
                                   return shader_sources()(file);
                               }};
    ShowRenderer show_renderer{counted, 200};
    gpu::Image screen{device(), size, gpu::Format::rgba8};
    gpu::Commands commands{device()};
};

TEST_F(ShowRendering, LaunchingCompilesAndLoadsNothingAndNoFrameIsBlack) {
    const ScratchFolder elsewhere;
    const std::string borrowed = put(elsewhere / "net.toml", "[[layer]]\nfrom = 'enamel'");
    ShowHarness playing(four_cues(fmt::format(
        "fade = 0.6\n[[cue]]\nfile = 'mandala'\ntrails.seconds = 1\n[[cue]]\nfile = '{}'", borrowed)));
    preload(playing);
    std::filesystem::remove(borrowed);
    const int reads = shader_reads;
    EXPECT_GT(reads, 0);
    for (std::size_t cue = 2; cue <= 7; ++cue) {
        playing.osc("/next");
        EXPECT_GT(lit_share(frame(playing)), 0.02);
        EXPECT_EQ(playing.read("/cue"), (cue - 1) % 6 + 1);
        while (playing.controller.sequencer().fade()) {
            ASSERT_GT(lit_share(frame(playing)), 0.02) << cue;
        }
    }
    EXPECT_EQ(shader_reads, reads);
}

TEST_F(ShowRendering, ACueThatWasNeverPreloadedHasItsLivePictureAsAThumbnail) {
    ShowHarness playing("[[cue]]\nfile = 'fern'\nfinish.background = '#406080'\n[[cue]]\nfile = 'koch'");
    frame(playing);
    const gpu::Image thumbnail = show_renderer.thumbnail_of(playing.cue(1));
    ASSERT_FALSE(thumbnail.empty());
    EXPECT_EQ(commands.download<std::uint8_t>(thumbnail),
              commands.download<std::uint8_t>(show_renderer.output()));
}

TEST_F(ShowRendering, BlackoutFreezeAndMasterActOnTheOutputWhileTheShowRunsOn) {
    ShowHarness playing("[[layer]]\nfrom = 'demo'\nseconds = 0.5");
    frame(playing);
    playing.osc("/freeze", {1});
    const Picture8 frozen = frame(playing);
    playing.play_for(0.3);
    EXPECT_EQ(frame(playing).channels, frozen.channels);
    playing.osc("/blackout", {1});
    EXPECT_EQ(mean_light(frame(playing)), 0);
    playing.osc("/blackout", {0});
    EXPECT_EQ(frame(playing).channels, frozen.channels);
    playing.osc("/master", {0.5});
    EXPECT_NEAR(mean_light(frame(playing)) / mean_light(frozen), 0.214, 0.01);
    playing.osc("/master", {1});
    playing.osc("/freeze", {0});
    EXPECT_GT(mean_difference(frame(playing), frozen), 5);
}

TEST_F(ShowRendering, AStrobingSceneIsLimitedUnlessThatIsSwitchedOff) {
    ShowHarness playing("[[layer]]\nfrom = 'dragon'\nopacity = 0\n[[modulator]]\ntarget = "
                        "'layer.1.opacity'\nsource = 'square'\nbeats = 0.25\namount = 1");
    const auto swings = [&] {
        std::vector<Picture8> frames(70);
        std::ranges::generate(frames, [&] { return frame(playing); });
        EXPECT_GT(mean_light(frames[68]) + mean_light(frames[66]), 0.01);
        return most_swings_in_a_second(frames, 30);
    };
    EXPECT_LE(swings(), 6);
    playing.osc("/flash_limit", {0});
    EXPECT_GE(swings(), 15);
}

} // namespace
} // namespace fernlight::test
