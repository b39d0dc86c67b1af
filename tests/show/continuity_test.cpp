// A change of speed changes the rate, and never the position.

#include "scene/attractor/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

struct SpeedChange {
    std::string scene;
    std::string address;
    Value value;
};

class Continuity : public OnDevice {
protected:
    /// The scene that is on air once the last change has been prepared, with no time passing.
    static Still still_of(ShowHarness& playing) {
        playing.session.finish();
        const CueFrame feed = playing.step(0).on_air.front();
        return {*feed.prepared, feed.time};
    }

    Picture8 picture_of(const Still& still) {
        offline.render_frame(still.prepared, {{64, 48}, still.time}, 200000);
        return offline.picture8();
    }

    static double hue_of(ShowHarness& playing) {
        return still_of(playing).prepared.scene.settings.real(keys::grade.hue);
    }

    OfflineRenderer offline{kernels()};
};

TEST_F(Continuity, NoKindOfLayerJumps) {
    for (const auto& [layer, address, value] : std::vector<SpeedChange>{
             {"from = 'demo'", "seconds", 5.1},
             {"from = 'solids'", "seconds", 3.3},
             {"from = 'blossom'", "camera/spin", -7},
             {"from = 'blossom'", "camera/spin", 0},
             {"from = 'astrolabe'", "revolve", 17},
             {"from = 'wildfire'", "seconds", 7.7},
             {"from = 'firewheel'", "seconds", 9.1},
             {"from = 'enamel', color_cycle = 1, supersample = 1", "seconds", 7},
             {"from = 'enamel', color_cycle = 1, supersample = 1", "color_cycle", -2},
             {"from = 'nacre', size = [24, 24], start_step = 40, rate = 0, color_cycle = 1", "seconds", 7},
             {"from = 'weed', wind = 1, width = 20", "seconds", 20.3},
             {"from = 'metamorphosis', width = 20", "seconds", 2.9},
             {"from = 'patchwork'", "seconds", 7.1}}) {
        SCOPED_TRACE(fmt::format("{}: {}", layer, address));
        ShowHarness playing("time = 597.3\nlayer = [{ " + layer + " }]");
        const Picture8 before = picture_of(still_of(playing));
        playing.osc("/layer/1/" + address, {value});
        const Still after = still_of(playing);
        const double with_phases = mean_difference(picture_of(after), before);
        const double without = mean_difference(picture_of({playing.session.shown(), after.time}), before);
        EXPECT_LT(with_phases, 0.3 * without);
        EXPECT_LT(with_phases, 2.5);
    }
}

TEST_F(Continuity, TheNewRateHoldsFromThereAndSettingTheTimeDropsThePhases) {
    ShowHarness playing("time = 601\nlayer = [{ from = 'demo', seconds = 4, easing = 'linear', hold = 0 }]");
    const auto amount = [&] {
        const auto [prepared, time] = still_of(playing);
        return Value(prepared.models[0]->facts(prepared.scene.layers[0].settings, time))
            .find("amount")
            ->number()
            .value_or(-1);
    };
    const double before = amount();
    playing.osc("/layer/1/seconds", {8});
    EXPECT_NEAR(amount(), before, 1e-9);
    playing.play_for(2);
    EXPECT_NEAR(amount(), before + 0.25, 1e-6);
    // The editors and the timeline show the same position, and the document is unchanged.
    EXPECT_NEAR(std::fmod(playing.session.layer_time(0), 8) / 8, before + 0.25, 1e-6);
    EXPECT_NEAR(std::fmod(playing.session.transport().position(playing.session.shown().motion()), 8) / 8,
                before + 0.25, 1e-6);
    EXPECT_FALSE(playing.session.scene().layers[0].settings.has(keys::layer.phases));

    playing.osc("/time", {2});
    EXPECT_TRUE(still_of(playing).prepared.scene == playing.session.scene());
    EXPECT_NEAR(amount(), 0.25, 1e-9);
}

TEST_F(Continuity, NoModulatorJumps) {
    for (const auto& [modulator, address, value] : std::vector<SpeedChange>{
             {"source = 'sine', seconds = 7", "/modulator/1/seconds", 7.3},
             {"source = 'saw', beats = 4", "/modulator/1/beats", 6},
             {"source = 'noise', seconds = 3", "/modulator/1/seconds", 2},
             {"source = 'saw', beats = 1000, loop = false", "/tempo", 140},
             {"source = 'keys', seconds = 20, keys = [[0, 0], [19, 90]]", "/modulator/1/seconds", 31}}) {
        SCOPED_TRACE(modulator);
        ShowHarness playing(
            "time = 101\nlayer = [{ from = 'fern' }]\nmodulator = [{ target = 'grade.hue', amount = 90, " +
            modulator + " }]");
        playing.play_for(5);
        const double before = hue_of(playing);
        playing.osc(address, {value});
        EXPECT_NEAR(hue_of(playing), before, 1e-6);
        playing.play_for(0.2);
        EXPECT_GT(std::abs(hue_of(playing) - before), 0.01);
    }
}

TEST_F(Continuity, APhaseStaysWithItsLayer) {
    ShowHarness playing("time = 597\nlayer = [{ from = 'demo' }, { from = 'firewheel' }]");
    playing.osc("/layer/1/seconds", {5.1});
    const Scene before = still_of(playing).prepared.scene;
    ASSERT_TRUE(before.layers[0].settings.has(keys::layer.phases));
    playing.session.rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
    const Scene after = still_of(playing).prepared.scene;
    EXPECT_TRUE(after.layers[1] == before.layers[0] && after.layers[0] == before.layers[1]);
}

TEST_F(Continuity, AnUntouchedScenePlaysAsItsVideoDoes) {
    ShowHarness playing(
        "layer = [{ from = 'demo' }]\nmodulator = [{ target = 'layer.1.seconds', seconds = 3 },"
        "{ target = 'grade.hue', source = 'bass' }]");
    playing.play_for(2);
    const Still still = still_of(playing);
    EXPECT_TRUE(still.prepared.scene == modulated(playing.session.scene(), {.time = still.time}));
}

} // namespace
} // namespace fernlight::test
