// The cost of a video grows in proportion to its length.

#include "render/lattice/lattice_run.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "show/offline_show.hpp"
#include "support/device.hpp"
#include "support/show_harness.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

using LongVideo = OnDevice;

TEST_F(LongVideo, ALatticeThatGoesBackForItsTrailsIsNotReplayedFromItsStart) {
    const lattice::Setup setup = [] {
        lattice::Setup small = setup_from(bundled_scene("nacre").scene.layers[0].settings, 1);
        small.domain.size = {shader::tile_cells, 4}; // Whole tiles, so that its buffer has no gaps.
        small.domain.folds = false;
        small.clock = {0, 128, 2};
        return small;
    }();
    gpu::Commands commands(device());
    int slices = 0; // Each is 128 steps, or a second.
    const auto cells_at = [&](LatticeRun& run, double time) {
        for (run.begin_frame(commands, setup, time, false); run.share_done() < 1; ++slices) {
            run.advance(commands);
        }
        return commands.download<float>(*run.frames().earlier.buffer);
    };
    LatticeRun reused(kernels());
    for (int time = 2; time <= 40; time += 2) {
        cells_at(reused, time);
        cells_at(reused, time - 0.5);
    }
    EXPECT_LE(slices, 3 * 40);
    LatticeRun fresh(kernels());
    EXPECT_EQ(cells_at(reused, 39.75), cells_at(fresh, 39.75));
}

TEST(LongShow, AFrameIsTheSameWhicheverCameBeforeIt) {
    const ScratchFolder folder;
    const LoadedShow loaded = load_show(
        {{put(folder / "show.toml", four_cues("autopilot = 'shuffle'\nbars = 0.25\nfade = 0.5")), ""}, {}});
    const OfflineShow show(loaded);
    Random random(1);
    for (int i = 0; i < 20; ++i) {
        const double time = i % 2 == 0 ? random.between(0, 400) : 32.0 * i;
        const Still still = show.leading_at(time);
        const Still afresh = OfflineShow(loaded).leading_at(time);
        EXPECT_TRUE(still.prepared.scene == afresh.prepared.scene && still.time == afresh.time) << time;
    }
}

} // namespace
} // namespace fernlight::test
