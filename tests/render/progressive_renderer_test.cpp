#include "editing/jobs/background_renderer.hpp"
#include "render/progressive_renderer.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

/// Simulates a device with fixed costs, so that no clock is involved.
struct SimulatedDevice {
    double sample_seconds;
    double pixel_seconds;
    double overhead_seconds;

    /// Returns the last frame's seconds.
    double run(QualityGovernor& governor, Size canvas) const {
        double seconds = 0;
        for (int frame = 0; frame < 300; ++frame) {
            governor.adapt(canvas);
            const Size size = governor.draft_size(canvas);
            const std::uint64_t samples = governor.remaining_samples(size);
            const double accumulating = sample_seconds * static_cast<double>(samples);
            const double resolving = pixel_seconds * static_cast<double>(size.area());
            seconds = accumulating + resolving + overhead_seconds;
            governor.note_accumulating(samples, accumulating);
            governor.note_resolving(size, resolving);
            governor.note_frame(seconds);
        }
        return seconds;
    }
};

TEST(QualityGovernor, HoldsTheFrameRateOnFastAndSlowDevices) {
    constexpr Size canvas{1920, 1080};
    QualityGovernor governor(30);
    const SimulatedDevice fast{1e-9, 5e-10, 0.001};
    const SimulatedDevice slow{2e-8, 3e-8, 0.012};
    for (const SimulatedDevice* device : {&fast, &slow, &fast}) {
        EXPECT_THAT(device->run(governor, canvas), AllOf(testing::Gt(0.75 / 30), testing::Lt(1.1 / 30)));
        EXPECT_EQ(governor.draft_size(canvas) == canvas, device == &fast);
    }
}

TEST(QualityGovernor, LeavesTimeForTheMixer) {
    constexpr Size size{1000, 1000};
    QualityGovernor governor(30);
    for (int frame = 0; frame < 50; ++frame) {
        governor.note_resolving(size, 0.002);
    }
    const double without_mixer = governor.remaining_seconds(size);
    for (int frame = 0; frame < 50; ++frame) {
        governor.note_mixing(size, 0.003);
    }
    EXPECT_NEAR(without_mixer - governor.remaining_seconds(size), 2 * 0.003, 1e-5);
}

TEST(QualityGovernor, AdaptsToAHeavierSceneWithinTwoFramesButIgnoresOneOutlier) {
    constexpr Size canvas{1000, 1000};
    QualityGovernor governor(15);
    governor.note_resolving(canvas, 0.001);
    for (const Size expected : {canvas, Size{280, 280}}) {
        governor.note_resolving(canvas, 1);
        governor.adapt(canvas);
        EXPECT_EQ(governor.draft_size(canvas), expected);
    }
}

class LiveRendering : public OnDevice {
protected:
    Picture8 download(const gpu::Image& image) {
        return {image.size(), commands.download<std::uint8_t>(image)};
    }

    static Picture8 rendered(const PreparedScene& scene, double time, Size canvas) {
        OfflineRenderer offline(kernels());
        offline.render_frame(scene, {canvas, time}, 400 * canvas.area());
        return offline.picture8();
    }

    gpu::Commands commands{device()};
};

TEST_F(LiveRendering, AStillViewConvergesToWhatAFileWouldShow) {
    constexpr Size canvas{400, 300};
    const PreparedScene scene = bundled_scene("demo");
    ProgressiveRenderer progressive(kernels(), 500); // At this frame rate the drafts are small and sparse.
    for (const double time : {1.0, 1.1, 1.2, 1.3, 1.4, 1.5}) {
        progressive.draw(commands, scene, 1, time, canvas);
        EXPECT_TRUE(progressive.moving());
    }
    const Picture8 draft = download(progressive.picture());
    EXPECT_EQ(draft.size, (Size{240, 180}));
    ASSERT_TRUE(eventually([&] {
        progressive.draw(commands, scene, 1, 1.5, canvas);
        return progressive.finished();
    }));
    const Picture8 truth = rendered(scene, 1.5, canvas);
    EXPECT_LT(mean_difference(download(progressive.picture()), truth), 0.5);
    EXPECT_NEAR(mean_light(draft) / mean_light(truth), 1, 0.2);

    const std::uint64_t samples = progressive.total_samples();
    progressive.draw(commands, scene, 1, 1.5, canvas);
    EXPECT_EQ(progressive.total_samples(), samples);
}

TEST_F(LiveRendering, TheBackgroundRendererDeliversAfterSeveralFrames) {
    constexpr Size canvas{160, 120};
    const PreparedScene scene = bundled_scene("oak");
    BackgroundRenderer background_renderer(kernels());
    gpu::Image delivered;
    background_renderer.submit(
        {scene, {canvas}, 2500000, [&](gpu::Image picture) { delivered = std::move(picture); }});
    for (int frame = 0; frame < 3; ++frame) {
        EXPECT_TRUE(delivered.empty());
        background_renderer.work(commands, {1000000, 0.01});
    }
    ASSERT_FALSE(background_renderer.busy());
    EXPECT_LT(mean_difference(download(delivered), rendered(scene, 0, canvas)), 1);
}

} // namespace
} // namespace fernlight::test
