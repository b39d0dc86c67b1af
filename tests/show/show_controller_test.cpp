#include "editing/autosave.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/show/keys.hpp"
#include "support/show_harness.hpp"
#include "support/systems.hpp"

#include <set>

namespace fernlight::test {
namespace {

std::map<CueId, double> weights_in(const FramePlan& plan) {
    std::map<CueId, double> weights;
    for (const CueFrame& frame : plan.on_air) {
        weights[frame.cue] = frame.weight;
    }
    return weights;
}

TEST(ShowController, ACueWaitsForItsBeatOrBarAndThenFades) {
    for (const auto& [when, seconds] : {std::pair("now", 0.0), {"beat", 0.3}, {"bar", 1.3}}) {
        ShowHarness playing(four_cues(fmt::format("launch = '{}'\ntransition = 'fade'", when)));
        playing.play_for(0.7);
        playing.osc("/cue/3/launch");
        playing.play_for(std::max(seconds - 0.04, 0.0));
        EXPECT_EQ(playing.read("/cue"), 1) << when;
        playing.play_for(0.06);
        EXPECT_EQ(playing.read("/cue"), 3) << when;
        EXPECT_EQ(playing.session.focus(), playing.cue(3));
        playing.play_for(0.96);
        EXPECT_NEAR(weights_in(playing.step(0))[playing.cue(1)], 0.5, 0.04) << when;
        playing.play_for(1.1);
        EXPECT_THAT(weights_in(playing.step(0)), ElementsAre(std::pair(playing.cue(3), 1.0)));
        EXPECT_NEAR(playing.read("/time"), 2.1, 0.05);
    }
}

TEST(ShowController, TwoAttractorsMorphWhileTheirTimesStandStill) {
    ShowHarness playing(four_cues());
    playing.osc("/next");
    ASSERT_TRUE(eventually([&] { return weights_in(playing.step())[0] == 1; }));
    EXPECT_EQ(playing.step().on_air.front().prepared->scene.layers.front().kind->name, "morph");
    EXPECT_EQ(playing.read("/time"), 0);
    playing.play_for(2);
    playing.osc("/next"); // Into a line figure, so this is a fade.
    playing.play_for(1);
    EXPECT_FALSE(weights_in(playing.step()).contains(0));
}

TEST(ShowController, HoweverItIsPlayedTheMixIsWholeAndNeverJumps) {
    ShowHarness playing(four_cues("transition = 'fade'\nautopilot = 'shuffle'\nbars = 1"));
    Random random(3);
    std::map<CueId, double> before = weights_in(playing.step());
    std::set<CueId> seen;
    for (int frame = 0; frame < 4000; ++frame) {
        const auto number = static_cast<int>(1 + random.below(4));
        if (random.chance(0.02)) {
            playing.osc(random.chance(0.7) ? "/cue" : "/preview", {number});
        } else if (random.chance(0.1)) {
            playing.osc("/crossfader", {playing.read("/crossfader") + random.between(-0.05, 0.05)});
        }
        std::map<CueId, double> now = weights_in(playing.step(0.01));
        double sum = 0;
        for (std::size_t cue = 1; cue <= 4; ++cue) {
            ASSERT_NEAR(now[playing.cue(cue)], before[playing.cue(cue)], 0.15) << frame;
            sum += now[playing.cue(cue)];
        }
        ASSERT_NEAR(sum, 1, 1e-9);
        seen.insert(playing.controller.sequencer().on_air());
        before = now;
    }
    EXPECT_EQ(seen.size(), 4);
}

TEST(ShowController, TheAutopilotKeepsToTheBarsSkipsWhatIsBrokenAndWaitsDuringAGesture) {
    ShowHarness playing(four_cues("autopilot = 'order'\nbars = 2\ntransition = 'cut'\n[[cue]]\nfile = "
                                  "'oak'\n[[cue]]\nfile = 'missing'"));
    playing.context.readiness = [&](CueId cue) {
        return cue == playing.cue(4) ? Readiness::broken : Readiness::ready;
    };
    for (const double expected : {1, 3, 5, 6, 1}) {
        playing.play_for(0.1);
        EXPECT_EQ(playing.read("/cue"), expected);
        playing.play_for(3.8);
        EXPECT_EQ(playing.read("/cue"), expected);
        playing.play_for(0.1);
    }
    playing.play_for(0.1);
    playing.context.in_gesture = true;
    playing.play_for(10);
    EXPECT_EQ(playing.read("/cue"), 3);
    EXPECT_THAT(playing.session.notices().problems().begin()->second, HasSubstr("Cue 2 is skipped"));
}

TEST(ShowController, APreviewIsEditedOffAirAndTaken) {
    ShowHarness playing(four_cues("transition = 'cut'"));
    playing.osc("/preview", {4});
    playing.play_for(1);
    playing.session.edit_layer([](Layer& layer) { layer.settings.set(keys::light.contrast, 2); });
    const FramePlan& plan = playing.step();
    EXPECT_EQ(plan.preview.value_or(CueFrame()).cue, playing.cue(4));
    EXPECT_THAT(weights_in(plan), ElementsAre(std::pair(playing.cue(1), 1.0)));
    EXPECT_EQ(playing.read("/layer/1/contrast"), 1);
    playing.osc("/crossfader", {0.25});
    EXPECT_EQ(weights_in(playing.step())[playing.cue(4)], 0.25);
    playing.osc("/take");
    playing.step();
    EXPECT_EQ(playing.read("/layer/1/contrast"), 2);
    EXPECT_EQ(playing.read("/preview"), 0);
    playing.osc("/crossfader", {0});
    playing.step();
    EXPECT_EQ(playing.session.focus(), playing.cue(1));
}

TEST(ShowController, AReloadKeepsTheCueOnAirEvenIfItBreaksIt) {
    ShowHarness playing(four_cues("transition = 'cut'"));
    playing.osc("/cue", {2});
    int turns = 0;
    playing.play_until([&] { return ++turns > 20; });
    const CueId dragon = playing.cue(2);
    put(playing.file, "[[cue]]\nname = 'Dragon'\nfile = 'dragon'\nfinish.glow = 99\n[[cue]]\nfile = 'oak'");
    ASSERT_TRUE(playing.play_until([&] { return playing.session.show().cues.size() == 2; }));
    EXPECT_FALSE(playing.session.show().cues.front().usable());
    EXPECT_THAT(weights_in(playing.step()), ElementsAre(std::pair(dragon, 1.0)));
    playing.osc("/undo");
    playing.session.finish();
    EXPECT_EQ(playing.read("/cue"), 2);
}

TEST(ShowController, AnOpenedSceneJoinsAShowOffAirAndALoneSceneBecomesOne) {
    ShowHarness playing(triangle_scene);
    for (const OpenMode how : {OpenMode::layer, OpenMode::cue, OpenMode::replace}) {
        playing.session.open_from_gallery("fern", how);
        playing.session.finish();
        playing.step();
    }
    EXPECT_EQ(playing.session.show().cues.size(), 3);
    EXPECT_EQ(playing.read("/preview"), 3);
    EXPECT_EQ(playing.step().on_air.at(0).prepared->models.size(), 2);
}

TEST(ShowController, ModulatorsMoveWhatIsPlayedAndNotWhatIsSaved) {
    ShowHarness playing(std::string(triangle_scene) +
                        "[[modulator]]\ntarget = 'layer.1.maps.3.5'\nsource = 'saw'\namount = 1\n"
                        "[[modulator]]\ntarget = 'grade.hue'\nsource = 'pad'\nattack = 0\namount = 90");
    playing.play_for(1);
    playing.osc("/pad");
    EXPECT_TRUE(eventually([&] {
        const Scene& played = playing.step(0).on_air.at(0).prepared->scene;
        const Value row = played.layers.front().settings.get(keys::ifs.maps).as<Value::List>().at(2);
        return played.settings.real(keys::grade.hue) == 90 &&
               std::abs(row.as<Value::List>().at(4).as<double>() - 0.75) < 1e-6;
    }));
    EXPECT_FALSE(playing.session.modified());
}

TEST(BeatClock, TakesTapsAndFallsInWithAPulseWithoutGoingBack) {
    BeatClock clock;
    std::optional<double> tapped;
    for (const double time : {1.0, 10.0, 10.41, 10.79, 11.2, 11.6}) {
        tapped = clock.tap(time);
    }
    EXPECT_NEAR(tapped.value_or(0), 150, 1);
    const inputs::Pulse pulse{90, 0, 2.3, true};
    for (int frame = 1; frame <= 300; ++frame) {
        ASSERT_GT(clock.advance(0.02, 0.02 * frame, pulse, 4), 0);
    }
    EXPECT_NEAR(std::remainder(clock.beat() - pulse.beat_at(6), 4), 0, 1e-3);
}

TEST(BeatClock, StandsStillWhenTimeStepsBack) {
    BeatClock clock;
    EXPECT_EQ(clock.advance(-990, 10, inputs::Pulse{90, 10, 1.5, true}, 4), 0);
    EXPECT_EQ(clock.advance(-1, 9, std::nullopt, 4), 0);
    EXPECT_EQ(clock.beat(), 0);
}

TEST(BeatClock, FollowsATempoOutOfItsRangeAtAMultiple) {
    for (const auto& [tempo, divisor] :
         {std::pair(999.0, 4.0), {420.0, 2.0}, {400.0, 1.0}, {20.0, 1.0}, {15.0, 0.5}}) {
        BeatClock clock;
        const inputs::Pulse pulse{tempo, 0, 0.7, true};
        for (int frame = 1; frame <= 500; ++frame) {
            clock.advance(0.02, 0.02 * frame, pulse, 4);
        }
        EXPECT_EQ(clock.tempo(), tempo / divisor);
        EXPECT_NEAR(std::remainder(clock.beat() - pulse.beat_at(10) / divisor, 4), 0, 1e-3) << tempo;
    }
}

TEST(Autosave, OffersOnlyWhatARunThatBrokeOffHasLeft) {
    ShowHarness playing(four_cues());
    const Path folder = playing.folder / "autosave";
    const auto copies = [&] {
        return std::ranges::count(names_in(folder), ".toml",
                                  [](const std::string& name) { return extension_of(name); });
    };
    try {
        Autosave first(folder);
        playing.osc("/cue/3/finish/glow", {1.5});
        first.update(playing.session, playing.cue(3), 10);
        ASSERT_TRUE(eventually([&] { return copies() == 1; }));
        EXPECT_FALSE(Autosave(folder).offer()); // Its owner still runs.
        fail("a crash");
    } catch (const Error&) {
        EXPECT_EQ(copies(), 1);
    }
    ShowHarness later(triangle_scene);
    {
        Autosave second(folder);
        ASSERT_TRUE(second.offer());
        later.step();
        EXPECT_TRUE(later.session.show().lone_scene);
        second.accept(later.session);
        later.session.finish();
        later.step();
        EXPECT_EQ(later.read("/cue"), 3);
        EXPECT_EQ(later.read("/finish/glow"), 1.5);
        EXPECT_EQ(later.session.origin().file, playing.file);
        second.update(later.session, later.cue(3), 20);
    }
    EXPECT_TRUE(names_in(folder).empty());
}

} // namespace
} // namespace fernlight::test
