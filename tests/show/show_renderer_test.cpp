#include "show/outputs/video_output.hpp"
#include "show/show_renderer.hpp"
#include "support/device.hpp"
#include "support/flashes.hpp"
#include "support/pictures.hpp"
#include "support/playing.hpp"
#include "support/program.hpp"
#include "support/sounds.hpp"

#include <sys/stat.h>

namespace fernlight::test {
namespace {

class OnStage : public OnDevice {
protected:
    static constexpr Size size{96, 60};

    void rehearse(Playing& playing) {
        playing.situation.readiness = [this](CueId cue) { return show_renderer.readiness(cue); };
        ASSERT_TRUE(eventually([&] {
            std::size_t left = 1;
            for (int step = 0; step < 50 && left > 0; ++step) {
                left = show_renderer.rehearse(commands, playing.step(0), size, playing.session.notices());
            }
            return left == 0;
        }));
    }

    Picture8 frame(Playing& playing) {
        const FramePlan& plan = playing.step();
        show_renderer.draw(commands, plan, size, size, playing.situation.now, playing.session.notices());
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

TEST_F(OnStage, LaunchingCompilesAndLoadsNothingAndNoFrameIsBlack) {
    const ScratchFolder elsewhere;
    const std::string borrowed = put(elsewhere / "net.toml", "[[layer]]\nfrom = 'enamel'");
    Playing playing(four_cues(fmt::format(
        "fade = 0.6\n[[cue]]\nfile = 'mandala'\ntrails.seconds = 1\n[[cue]]\nfile = '{}'", borrowed)));
    rehearse(playing);
    std::filesystem::remove(borrowed);
    const int reads = shader_reads;
    EXPECT_GT(reads, 0);
    for (std::size_t cue = 2; cue <= 7; ++cue) {
        playing.osc("/next");
        EXPECT_GT(lit_share(frame(playing)), 0.02);
        EXPECT_EQ(playing.read("/cue"), (cue - 1) % 6 + 1);
        while (playing.controller.player().transition()) {
            ASSERT_GT(lit_share(frame(playing)), 0.02) << cue;
        }
    }
    EXPECT_EQ(shader_reads, reads);
}

TEST_F(OnStage, BlackoutFreezeAndMasterActOnTheOutputWhileTheShowRunsOn) {
    Playing playing("[[layer]]\nfrom = 'demo'\nseconds = 0.5");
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

TEST_F(OnStage, AStrobingSceneIsLimitedUnlessThatIsSwitchedOff) {
    Playing playing("[[layer]]\nfrom = 'dragon'\nopacity = 0\n[[modulator]]\ntarget = "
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

std::shared_ptr<const Picture8> flat_frame(double level) {
    return std::make_shared<Picture8>(painted(64, [=](int, int) { return glm::dvec3(level); }));
}

TEST(Outlets, ARecordingKeepsTheClocksLengthWhenFewFramesComeAndReplacesNothing) {
    const ScratchFolder folder;
    for (const char* extension : {".mkv", ".mp4", ".mov", ".webm"}) {
        const Path path = put(folder / fmt::format("set{}", extension), "an older recording");
        const std::unique_ptr<VideoOutput> video_output = VideoOutput::recording(path, "", {64, 64}, 20);
        const Stopwatch watch;
        video_output->offer(flat_frame(0.2));
        ASSERT_TRUE(eventually([&] { return video_output->status().state == Status::State::working; }));
        const Stopwatch since_start;
        std::this_thread::sleep_for(std::chrono::milliseconds(700));
        const double at_least = since_start.seconds();
        video_output->finish();
        const double length =
            std::stod(tool_output({"ffprobe", "-v", "error", "-show_entries", "format=duration", "-of",
                                   "csv=p=0", folder / fmt::format("set-2{}", extension)}));
        EXPECT_THAT(length, AllOf(testing::Ge(at_least - 0.06), testing::Le(watch.seconds() + 0.11)))
            << extension;
        EXPECT_EQ(video_output->status().state, Status::State::working) << video_output->status().detail;
        EXPECT_EQ(read_text_file(path), "an older recording");
    }
    EXPECT_THAT(error_of([&] { VideoOutput::recording(folder / "nowhere/set.mkv", "", {64, 64}, 20); }),
                HasSubstr("folder does not exist"));
}

TEST(Outlets, APipeGivesWholeFramesToOneReaderAfterAnother) {
    const ScratchFolder folder;
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    const std::unique_ptr<VideoOutput> video_output = VideoOutput::sharing(folder / "pipe", {64, 64}, 50);
    for (const double level : {0.2, 0.8}) {
        const std::shared_ptr<const Picture8> frame = flat_frame(level);
        video_output->offer(frame);
        ASSERT_TRUE(eventually([&] { return video_output->status().state == Status::State::waiting; }));
        const std::string bytes =
            tool_output({"head", "--bytes", std::to_string(2 * frame->channels.size()), folder / "pipe"});
        EXPECT_EQ(bytes.substr(frame->channels.size()),
                  std::string(frame->channels.begin(), frame->channels.end()));
    }
    EXPECT_THAT(error_of([&] { VideoOutput::sharing(put(folder / "plain", ""), {64, 64}, 50); }),
                HasSubstr("mkfifo"));
    const std::unique_ptr<VideoOutput> no_camera = VideoOutput::sharing("/dev/null", {64, 64}, 50);
    no_camera->offer(flat_frame(1));
    EXPECT_TRUE(
        eventually([&] { return no_camera->status().detail.find("takes no video") != std::string::npos; }));
}

TEST(Outlets, ADeviceGetsTheColourMatrixThatWasAskedFor) {
    for (const auto& [matrix, luma] : {std::pair(ColorMatrix::bt709, 173), {ColorMatrix::bt601, 145}}) {
        // The same command, into a pipe in place of the device.
        std::vector<std::string> command = camera_command("/dev/null", {64, 64}, 30, matrix);
        command.resize(command.size() - 2);
        command.insert(command.end(), {"rawvideo", "pipe:1"});
        Process ffmpeg(command);
        const Picture8 green = painted(64, [](int, int) { return glm::dvec3(0, 1, 0); });
        ffmpeg.feed(std::string(green.channels.begin(), green.channels.end()));
        EXPECT_NEAR(static_cast<std::uint8_t>(ffmpeg.wait().output.at(0)), luma, 1);
    }
}

} // namespace
} // namespace fernlight::test
