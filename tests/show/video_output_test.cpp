#include "core/stopwatch.hpp"
#include "show/outputs/video_output.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"
#include "support/sounds.hpp"

#include <sys/stat.h>

namespace fernlight::test {
namespace {

std::shared_ptr<const Picture8> flat_frame(double level) {
    return std::make_shared<Picture8>(painted(64, [=](int, int) { return glm::dvec3(level); }));
}

TEST(VideoOutputs, ARecordingKeepsTheClocksLengthWhenFewFramesComeAndReplacesNothing) {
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

TEST(VideoOutputs, APipeGivesWholeFramesToOneReaderAfterAnother) {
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

TEST(VideoOutputs, ADeviceGetsTheColourMatrixThatWasAskedFor) {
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
