#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"
#include "support/signals.hpp"
#include "support/systems.hpp"

#include <csignal>
#include <cstring>
#include <numeric>

namespace fernlight::test {
namespace {

class Render : public testing::Test {
protected:
    Arguments command(const std::string& scene, const std::string& name, const Arguments& more) const {
        Arguments all{"render", scene, "-o", folder / name, "--size", "64x48", "--samples", "100k"};
        all.insert(all.end(), more.begin(), more.end());
        return all;
    }

    Path render(const std::string& scene, const std::string& name, const Arguments& more = {}) const {
        EXPECT_EQ(output_of(command(scene, name, more)), "");
        return folder / name;
    }

    static std::string bytes_of(const Path& path) { return read_file(path, 64 * mebibyte); }

    static std::string probe(const Path& path) {
        return tool_output(
            {"ffprobe", "-v", "error", "-count_frames", "-show_streams", "file:" + path.string()});
    }

    /// Returns the first frame, which ffmpeg decodes according to the file's colour tags.
    static Picture8 decoded(const Path& path) {
        const std::string bytes = tool_output({"ffmpeg", "-v", "error", "-i", "file:" + path.string(),
                                               "-frames:v", "1", "-sws_flags", "accurate_rnd+full_chroma_int",
                                               "-pix_fmt", "rgba", "-f", "rawvideo", "-"});
        return {{64, 48}, {bytes.begin(), bytes.end()}};
    }

    ScratchFolder folder;
};

TEST_F(Render, APngReopensAsTheSameBytes) {
    const Path first =
        render("demo", "first.png", {"--time", "6.5", "--seed", "9", "--set", "layer.1.palette=neon"});
    EXPECT_GT(lit_share(read_png(first)), 0.03);
    EXPECT_TRUE(bytes_of(render(first, "again.png")) == bytes_of(first));
}

TEST_F(Render, AlphaAndDeepFormatsHoldTheSamePicture) {
    const Picture8 plain = read_png(render("fern", "plain.png"));
    Picture8 over_black = read_png(render("fern", "alpha.png", {"--alpha"}));
    EXPECT_EQ(over_black.channels[3], 0);
    for (std::size_t i = 0; i < over_black.channels.size(); ++i) {
        over_black.channels[i] =
            static_cast<std::uint8_t>((over_black.channels[i] * over_black.channels[i | 3U] + 127) / 255);
    }
    EXPECT_LT(mean_difference(over_black, plain), 0.3);

    const Path deep = render("fern", "deep.png", {"--depth", "16"});
    EXPECT_THAT(probe(deep), HasSubstr("pix_fmt=rgb48be"));
    EXPECT_LT(mean_difference(read_png(deep), plain), 0.5);

    const Path exr = render("fern", "light.EXR", {"--set", "finish.background=#ff8000"});
    EXPECT_THAT(probe(exr), HasSubstr("codec_name=exr"));
    const Picture8 linear = decoded(exr);
    EXPECT_THAT((std::array<int, 3>{linear.channels[0], linear.channels[1], linear.channels[2]}),
                ElementsAre(255, 55, 0));
}

TEST_F(Render, NpyHoldsTheHitsRowByRowFromTheTop) {
    const std::string bytes = bytes_of(render(put(folder / "t.toml", triangle_scene), "hits.npy"));
    ASSERT_EQ(bytes.size(), 128U + 4 * 64 * 48);
    EXPECT_THAT(bytes.substr(0, 128), AllOf(testing::StartsWith("\x93NUMPY\x01"), HasSubstr("'<u4'"),
                                            HasSubstr("(48, 64"), testing::EndsWith("\n")));
    std::vector<std::uint32_t> hits(64UL * 48);
    std::memcpy(hits.data(), &bytes[128], 4 * hits.size());
    EXPECT_EQ(std::accumulate(hits.begin(), hits.end(), 0U), 100000U);
    EXPECT_NEAR(std::accumulate(hits.begin(), hits.begin() + 64L * 24, 0.0), 33333, 600);
}

TEST_F(Render, ARangeOfFramesIsPartOfTheWholeLoop) {
    render("paper-growth", "all/100% {}%02d.png", {"--fps", "0.45"});
    EXPECT_THAT(names_in(folder / "all"),
                ElementsAre("100% {}00.png", "100% {}01.png", "100% {}02.png", "100% {}03.png"));
    render("paper-growth", "part/%d.png", {"--fps", "0.45", "--frames", "3:5"});
    EXPECT_THAT(names_in(folder / "part"), ElementsAre("3.png", "4.png"));
    EXPECT_TRUE(bytes_of(folder / "part/3.png") == bytes_of(folder / "all/100% {}03.png"));
    // The loop is 3.6 frames long at this rate, but the frame after the last must still equal the first.
    EXPECT_EQ(read_png(folder / "part/4.png").channels, read_png(folder / "all/100% {}00.png").channels);
}

TEST_F(Render, VideosAreConvertedAndTaggedAsBt709) {
    // A strong colour, which the wrong matrix would shift by twenty levels.
    const Arguments video_options{"--seconds",          "0.1", "--set", "finish.background=#10c040", "--set",
                                  "layer.1.opacity=0.1"};
    const Picture8 expected =
        read_png(render("fern", "still.png", {video_options.begin() + 2, video_options.end()}));
    for (const auto& [name, codec] : {std::pair("-a $(b);'.mp4", "h264"),
                                      {"a.webm", "vp9"},
                                      {"a.mov", "prores"},
                                      {"b.mov", "hap"},
                                      {"a.gif", "gif"}}) {
        SCOPED_TRACE(name);
        Arguments more = video_options;
        if (std::string_view(codec) == "hap") {
            more.emplace_back("--codec=hap");
            if (tool_output({"ffmpeg", "-encoders"}).find(" hap ") ==
                std::string::npos) { // ffmpeg may lack HAP.
                EXPECT_THAT(
                    run_fernlight({"render", "koch", "-o", folder / name, "--size", "64x48", "--codec=hap"})
                        .errors,
                    HasSubstr("built without an encoder"));
                continue;
            }
        }
        const Path video = render("fern", name, more);
        const std::string facts = probe(video);
        EXPECT_THAT(facts,
                    AllOf(HasSubstr(fmt::format("codec_name={}\n", codec)), HasSubstr("nb_read_frames=3\n")));
        if (video.extension() != ".gif") {
            EXPECT_THAT(facts, AllOf(HasSubstr("color_primaries=bt709"), HasSubstr("color_transfer=bt709")));
        }
        if (facts.find("pix_fmt=yuv") != std::string::npos) {
            EXPECT_THAT(facts, HasSubstr("color_space=bt709"));
        }
        EXPECT_LT(mean_difference(decoded(video), expected), 2.5);
    }
    EXPECT_EQ(decoded(render("fern", "alpha.mov", {"--seconds", "0.1", "--alpha"})).channels[3], 0);
}

TEST_F(Render, CtrlCLeavesTheOldFileAndNoOther) {
    for (const char* name : {"video.mp4", "still.png"}) {
        const ScratchFolder target;
        const std::string output = put(target / name, "old");
        Process process(
            fernlight_command({"render", "demo", "-o", output, "--size", "64x48", "--samples", "100G"}));
        ASSERT_TRUE(eventually([&] { return process.errors().find("left") != std::string::npos; }));
        send_signal(process, SIGINT);
        EXPECT_EQ(process.wait().status, 128 + SIGINT);
        EXPECT_THAT(names_in(target.path()), ElementsAre(name));
        EXPECT_EQ(bytes_of(output), "old");
    }
}

TEST_F(Render, MemoryDoesNotGrowWithPointsOrFrames) {
    const auto peak = [&](const char* samples, const char* frames) {
        const Arguments arguments{"render",  "fern",      "-o",    folder / "a.mp4", "--size",
                                  "160x120", "--samples", samples, "--frames",       frames};
        const ProcessResult result = run_fernlight(arguments, {"FERNLIGHT_VALIDATE=0"});
        EXPECT_EQ(result.status, 0);
        return result.peak_memory;
    };
    const std::size_t small = peak("10k", "0:2");
    EXPECT_LT(peak("60M", "0:2"), small + 8 * mebibyte);
    EXPECT_LT(peak("10k", "0:400"), small + 8 * mebibyte);
}

TEST_F(Render, ABlankPictureGetsAWarning) {
    const ProcessResult result =
        run_fernlight(command("fern", "a.png", {"--set", "layer.1.view={ center = [99, 0], height = 1 }"}));
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.errors, HasSubstr("the picture is blank"));
}

TEST_F(Render, AMissingToolOrDriverIsNamedAndLeavesNoFile) {
    for (const auto& [variable, advice] :
         {std::pair("PATH=/nowhere", "needs ffmpeg"), {"VK_ICD_FILENAMES=/nowhere", "mesa-vulkan-drivers"}}) {
        const ProcessResult result = run_fernlight(command("fern", "a.mp4", {}), {variable});
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.errors, HasSubstr(advice));
        EXPECT_THAT(names_in(folder.path()), testing::IsEmpty());
    }
}

} // namespace
} // namespace fernlight::test
