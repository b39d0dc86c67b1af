#include "core/color.hpp"
#include "render/flash/flash_limiter.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/flashes.hpp"
#include "support/pictures.hpp"

#include <glm/glm.hpp>

namespace fernlight::test {
namespace {

class Flashing : public OnDevice {
protected:
    static constexpr int fps = 30;
    static constexpr int side = 48;
    using Frames = std::vector<Picture8>;

    /// Returns three seconds of frames. `srgb_at` takes x and y from 0 to 1, and the frame's number.
    static Frames make_frames(const std::function<glm::dvec3(double, double, int)>& srgb_at) {
        Frames frames(3 * fps);
        for (int frame = 0; frame < 3 * fps; ++frame) {
            frames[frame] = painted(
                side, [&](int x, int y) { return srgb_at((x + 0.5) / side, (y + 0.5) / side, frame); });
        }
        return frames;
    }

    Frames limited(Frames frames) {
        FlashLimiter limiter(kernels());
        for (double time = 0; Picture8 & frame : frames) {
            commands.upload(image, frame.channels);
            limiter.pass(commands, image, time += 1.0 / fps);
            frame.channels = commands.download<std::uint8_t>(limiter.output());
        }
        return frames;
    }

    void expect_limited(const Frames& frames, const char* what) {
        EXPECT_GT(most_swings_in_a_second(frames, fps), 6) << what;
        EXPECT_LE(most_swings_in_a_second(limited(frames), fps), 6) << what;
    }

    gpu::Commands commands{device()};
    gpu::Image image{device(), {side, side}, gpu::Format::rgba8};
};

TEST_F(Flashing, TheMeterGivesEachCellsMeans) {
    Random random(1);
    const Picture8 picture =
        painted(144, [&](int, int) { return glm::dvec3(random.unit(), random.unit() / 2, random.unit()); });
    image = gpu::Image(device(), picture.size, gpu::Format::rgba8);
    commands.upload(image, picture.channels);
    FlashDetector::CellMeans expected{};
    for (int i = 0; i < 144 * 144; ++i) {
        const glm::dvec3 light = linear_from_srgb(
            glm::dvec3(picture.channels[4 * i], picture.channels[4 * i + 1], picture.channels[4 * i + 2]) /
            255.0);
        expected[i / 144 / 16 * 16 + i % 144 / 9] += glm::dvec2(glm::dot(light, {0.2126, 0.7152, 0.0722}),
                                                                std::max(light.r - light.g - light.b, 0.0)) /
                                                     144.0;
    }
    const FlashDetector::CellMeans found = FlashLimiter(kernels()).measure(commands, image);
    for (std::size_t cell = 0; cell < found.size(); ++cell) {
        EXPECT_LT(glm::distance(found[cell], expected[cell]), 0.002);
    }
}

TEST_F(Flashing, StrobesOfAnyRatePositionAndColourAreLimitedToThreeASecond) {
    for (const int period : {2, 4, 7, 9}) {
        expect_limited(
            make_frames([&](double, double, int frame) { return glm::dvec3(frame % period == 0 ? 1 : 0); }),
            "all");
    }
    expect_limited(make_frames([](double x, double y, int frame) {
                       return glm::dvec3(x > 0.8 && y < 0.2 ? frame / 2 % 2 : 0.3);
                   }),
                   "a corner");
    expect_limited(make_frames([](double x, double, int frame) {
                       return glm::dvec3((x < 0.5) == (frame / 3 % 2 == 0) ? 1 : 0);
                   }),
                   "two halves in turn");
    expect_limited(make_frames([](double, double, int frame) {
                       return frame / 2 % 2 == 0 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 0.582, 0);
                   }),
                   "red and an equally bright green");
    Random random(5);
    for (int round = 0; round < 3; ++round) {
        std::vector<double> levels(3 * fps);
        for (std::size_t i = 1; i < levels.size(); ++i) {
            levels[i] = random.chance(0.45) ? random.unit() : levels[i - 1];
        }
        expect_limited(
            make_frames([&](double x, double, int frame) { return glm::dvec3(x * levels[frame]); }),
            "at random");
    }
}

TEST_F(Flashing, SafeFramesAreUnchangedAndDampingEnds) {
    const Frames beats =
        make_frames([](double x, double, int frame) { return glm::dvec3(frame % 11 < 3 ? 1 : x / 2); });
    const Frames passed = limited(beats);
    EXPECT_TRUE(std::ranges::equal(beats, passed, {}, &Picture8::channels, &Picture8::channels));

    const Frames burst = make_frames(
        [](double x, double y, int frame) { return glm::dvec3(frame < 20 && x < 0.2 ? frame % 2 : y); });
    const Frames damped = limited(burst);
    EXPECT_GT(mean_difference(damped[18], burst[18]) + mean_difference(damped[19], burst[19]), 10);
    EXPECT_EQ(damped[19].channels[4 * (side * 20 + 47)],
              burst[19].channels[4 * (side * 20 + 47)]); // Far from the strobe.
    EXPECT_EQ(damped.back().channels, burst.back().channels);
}

} // namespace
} // namespace fernlight::test
