#include "show/offline_show.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

std::vector<CueId> cues_in(const FramePlan& plan) {
    std::vector<CueId> cues(plan.on_air.size());
    std::ranges::transform(plan.on_air, cues.begin(), &CueFrame::cue);
    return cues;
}

TEST(Sequencer, ALiveShowAndAFilePlayTheSameCuesWithTheSameWeights) {
    ShowHarness playing(four_cues("autopilot = 'shuffle'\nbars = 1\nfade = 2\ntransition = 'fade'"));
    OfflineShow offline(load_show({{playing.file, ""}, {}}));
    int mixed_frames = 0;
    for (int frame = 1; frame < 16 * 30; ++frame) {
        // Launches fall on frames. The live clock is slightly ahead, so that rounding cannot make it miss
        // one.
        const FramePlan& live = playing.step(1.0 / 16 + 1e-12);
        const OfflineFrame file = offline.scenes_at(frame / 16.0, 1);
        ASSERT_EQ(live.on_air.size(), file.scenes.size()) << frame;
        for (std::size_t i = 0; i < file.scenes.size(); ++i) {
            ASSERT_TRUE(live.on_air[i].prepared->scene == file.scenes[i].prepared.scene) << frame;
            ASSERT_NEAR(live.on_air[i].weight, file.scenes[i].weight, 1e-9) << frame;
        }
        if (file.scenes.size() == 2) {
            ASSERT_EQ(live.transition, file.transition);
            ++mixed_frames;
        }
    }
    EXPECT_GT(mixed_frames, 150);
}

TEST(Sequencer, AFileGivesEachCueExactlyItsBarsEvenWithTheAutopilotOff) {
    const ScratchFolder folder;
    const LoadedShow loaded = load_show({{put(folder / "show.toml", "fade = 64\ntransition = 'fade'\n"
                                                                    "[[cue]]\nfile = 'fern'\nbars = 0.3\n"
                                                                    "[[cue]]\nfile = 'koch'\nbars = 1"),
                                          ""},
                                         {}});
    OfflineShow offline(loaded);
    for (int pass = 1; pass < 100;
         ++pass) { // A pass takes 2.6 s, and each fade lasts for the whole of its cue.
        for (const auto& [seconds, incoming] : {std::pair(0.3, 0), {1.6, 1}}) {
            const OfflineFrame frame = offline.scenes_at(2.6 * pass + seconds, 1);
            ASSERT_EQ(frame.scenes.size(), 2U);
            EXPECT_TRUE(frame.scenes.back().prepared.scene == loaded.prepared[incoming].scene);
            EXPECT_NEAR(frame.scenes.back().weight, 0.5, 1e-9);
        }
    }
}

TEST(Sequencer, TheCrossfaderHasTheIncomingCuesTransitionUntilItReachesAnEnd) {
    ShowHarness playing(
        "[[cue]]\nfile = 'fern'\ntransition = 'fade'\n[[cue]]\nfile = 'koch'\ntransition = 'cut'");
    playing.step();
    const auto plan_at = [&](double position) -> const FramePlan& {
        playing.osc("/crossfader", {position});
        return playing.step();
    };
    for (const double position : {0.2, 0.8, 0.4}) {
        const FramePlan& plan = plan_at(position);
        EXPECT_EQ(plan.transition->name, "cut");
        EXPECT_THAT(cues_in(plan), ElementsAre(playing.cue(1), playing.cue(2)));
        EXPECT_NEAR(plan.on_air.back().weight, position, 1e-9);
    }
    EXPECT_THAT(cues_in(plan_at(1)), ElementsAre(playing.cue(2)));
    const FramePlan& back = plan_at(0.3);
    EXPECT_EQ(back.transition->name, "fade");
    EXPECT_THAT(cues_in(back), ElementsAre(playing.cue(2), playing.cue(1)));
    EXPECT_NEAR(back.on_air.back().weight, 0.7, 1e-9);
}

} // namespace
} // namespace fernlight::test
