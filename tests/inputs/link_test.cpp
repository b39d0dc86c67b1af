#include "platform/clock.hpp"
#include "platform/environment.hpp"
#include "support/program.hpp"
#include "support/show_harness.hpp"

#include <unistd.h>

// The cases are named as in Ableton's test plan for Link.
namespace fernlight::test {
namespace {

/// Link multicasts on every interface, so these tests run only in the network namespace that
/// `Link.RunsInANetworkOfItsOwn` creates.
class LinkPlan : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_EQ(environment_variable("IN_OWN_NETWORK"), "1");
        tool_output({"ip", "link", "set", "lo", "up"});
        ASSERT_EQ(std::ranges::count(tool_output({"ip", "-oneline", "link", "show", "up"}), '\n'), 1);
    }

    /// When two Link sessions meet, the older one wins, if it is older by more than half a second.
    bool lets_the_session_age() {
        const Stopwatch age;
        return playing.play_until([&] { return age.seconds() > 1; });
    }

    bool joins(const inputs::LinkPeer& other) {
        playing.osc("/sync", {"link"});
        return playing.play_until(
            [&] { return other.has_peers() && playing.controller.connections().link->has_peers(); });
    }

    bool synchronises_with(const inputs::LinkPeer& other, double tempo, double divisor = 1) {
        return playing.play_until([&] {
            const inputs::Pulse theirs = other.pulse(playing.context.now, 4 * divisor);
            return std::abs(theirs.tempo - tempo) < 0.02 &&
                   std::abs(playing.read("/tempo") - tempo / divisor) < 0.02 &&
                   std::abs(std::remainder(playing.read("/beat") - theirs.beat / divisor, 4)) < 0.02;
        });
    }

    /// The beat's largest deviation from a constant tempo, over the frames of one second.
    double beat_deviation() {
        const inputs::Pulse even{playing.controller.clock().tempo(), playing.context.now,
                                 playing.controller.clock().beat()};
        double most = 0;
        playing.play_until([&] {
            most = std::max(most,
                            std::abs(playing.controller.clock().beat() - even.beat_at(playing.context.now)));
            return playing.context.now > even.time + 1;
        });
        return most;
    }

    /// It has an input from the start, so that it follows the real clock.
    ShowHarness playing{four_cues("tempo = 100"), {.midi = "off", .osc_port = 0}};
};

TEST_F(LinkPlan, DISABLED_Tempo1To4_TheSessionsTempoIsKeptAndChangedFromEitherSide) {
    inputs::LinkPeer other(130);
    ASSERT_TRUE(lets_the_session_age());
    ASSERT_TRUE(joins(other));
    EXPECT_TRUE(synchronises_with(other, 130));

    playing.session.open({{put(playing.folder / "other.toml", four_cues("tempo = 70")), ""}, {}});
    ASSERT_TRUE(playing.play_until([&] { return playing.session.show().tempo() == 70; }));
    EXPECT_LT(beat_deviation(), 0.05);
    EXPECT_TRUE(synchronises_with(other, 130));

    playing.osc("/tempo", {84});
    EXPECT_TRUE(synchronises_with(other, 84));
    playing.session.edit_show([](Show& show) { show.set_tempo(150); });
    EXPECT_TRUE(synchronises_with(other, 150));
    for (const auto& [tempo, divisor] : {std::pair(20.0, 1.0), {999.0, 4.0}, {500.0, 2.0}}) {
        other.set_tempo(tempo);
        EXPECT_TRUE(synchronises_with(other, tempo, divisor)) << tempo;
    }
}

TEST_F(LinkPlan, DISABLED_Tempo5AndBeatTime_NothingJumpsWithNoSessionToJoinOrWhenAPeerJoins) {
    ASSERT_TRUE(lets_the_session_age());
    playing.osc("/beat", {1.7});
    playing.osc("/sync", {"link"});
    EXPECT_LT(beat_deviation(), 0.05);
    EXPECT_NEAR(playing.read("/tempo"), 100, 0.01);
    playing.osc("/beat", {playing.read("/beat") + 1.5});
    EXPECT_LT(beat_deviation(), 0.05);
    playing.osc("/bar_beats", {3});
    EXPECT_LT(beat_deviation(), 0.05);
    {
        const inputs::LinkPeer other(60);
        ASSERT_TRUE(joins(other));
        EXPECT_LT(beat_deviation(), 0.05);
        EXPECT_NEAR(playing.read("/tempo"), 100, 0.01);
        const double place = playing.read("/beat");
        playing.osc("/downbeat");
        EXPECT_EQ(playing.read("/beat"), place);
    }
    playing.osc("/tempo", {111});
    playing.osc("/sync", {"own"});
    EXPECT_LT(beat_deviation(), 0.05);
    EXPECT_NEAR(playing.read("/tempo"), 111, 0.01);
}

TEST_F(LinkPlan, DISABLED_StartStopState_PlayAndPauseAreSharedOnRequestAndStartOnTheBar) {
    inputs::LinkPeer other(240);
    other.share_start_stop(true);
    other.set_playing(true, steady_seconds());
    ASSERT_TRUE(lets_the_session_age());
    playing.osc("/link_start_stop", {1});
    ASSERT_TRUE(joins(other));
    ASSERT_TRUE(synchronises_with(other, 240));
    const auto becomes = [&](double state) {
        return playing.play_until([&] { return playing.read("/playing") == state; });
    };
    const auto other_receives = [&](bool state) {
        return playing.play_until([&] {
            return other.take_play_state().value_or(inputs::LinkPeer::PlayState{!state}).playing == state;
        });
    };
    const auto bar = [&] { return std::floor(playing.controller.clock().beat() / 4); };

    other.set_playing(false, steady_seconds());
    EXPECT_TRUE(becomes(0));
    // This start is for the second beat of the next bar, so it waits for the bar after that.
    const double first_bar = bar();
    other.set_playing(true, playing.context.now + (5 - playing.read("/beat")) / 4);
    EXPECT_TRUE(becomes(1));
    EXPECT_GE(bar(), first_bar + 2);

    playing.osc("/playing", {0});
    EXPECT_TRUE(other_receives(false));
    playing.osc("/playing", {1});
    EXPECT_TRUE(other_receives(true));
    EXPECT_TRUE(becomes(1));

    playing.osc("/link_start_stop", {0});
    playing.step(0);
    other.set_playing(false, steady_seconds());
    other.set_tempo(200);
    ASSERT_TRUE(synchronises_with(other, 200));
    EXPECT_EQ(playing.read("/playing"), 1);

    // An old stop is ignored when Link reports it again together with a new tempo.
    ASSERT_TRUE(lets_the_session_age());
    ASSERT_TRUE(lets_the_session_age());
    playing.osc("/link_start_stop", {1});
    playing.step(0);
    other.set_tempo(180);
    ASSERT_TRUE(synchronises_with(other, 180));
    EXPECT_EQ(playing.read("/playing"), 1);
}

TEST(Link, RunsInANetworkOfItsOwn) {
    const ProcessResult result = Process({"unshare", geteuid() == 0 ? "--net" : "-rn", own_program(),
                                          "--gtest_also_run_disabled_tests", "--gtest_filter=LinkPlan.*"},
                                         {"IN_OWN_NETWORK=1"})
                                     .wait();
    EXPECT_THAT(result.output, HasSubstr("[  PASSED  ] 3 tests")) << result.errors;
}

} // namespace
} // namespace fernlight::test
