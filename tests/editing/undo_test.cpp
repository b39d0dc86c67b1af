// Undo reverts edits, and keeps the values that were performed.

#include "editing/layer_actions.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/scene_tree.hpp"
#include "scene/show/keys.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view two_layer_show = R"(autopilot = "order"
bars = 200
[[cue]]
layer = [{ from = "fern" }, { from = "dragon" }]
[[cue]]
file = "oak"
[[binding]]
target = "cue.1.layer.1.opacity"
number = 70
)";

void edit_key(ShowHarness& playing, std::string_view path, std::string_view toml) {
    playing.session.edit([&](Scene& scene) { set_by_path(scene, path, value_from_toml(toml)); });
    playing.session.finish();
}

void undo_on(ShowHarness& playing) {
    playing.osc("/undo");
    playing.session.finish();
    playing.step();
}

TEST(Undo, RevertsTheEditAndKeepsPerformedValues) {
    ShowHarness playing(two_layer_show);
    playing.osc("/layer/1/brightness", {3});
    edit_key(playing, "layer.1.brightness", "2");
    playing.osc("/tempo", {140});
    playing.osc("/layer/1/opacity", {0.25});
    playing.osc("/cue/2/grade/hue", {30});
    playing.osc("/cue/2/bars", {3});
    playing.osc("/autopilot", {"off"});
    playing.osc("/master", {0.5});
    for (const auto& [action, brightness] : {std::pair("/undo", 3), {"/undo", 3}, {"/redo", 2}}) {
        playing.osc(action);
        playing.step();
        EXPECT_EQ(playing.read("/layer/1/brightness"), brightness);
        EXPECT_EQ(playing.read("/tempo"), 140);
        EXPECT_EQ(playing.read("/layer/1/opacity"), 0.25);
        EXPECT_EQ(playing.read("/cue/2/grade/hue"), 30);
        EXPECT_EQ(playing.read("/cue/2/bars"), 3);
        EXPECT_EQ(playing.read("/master"), 0.5);
        EXPECT_THAT(playing.osc("/autopilot"), ElementsAre("off"));
    }
}

TEST(Undo, AFaderKeepsItsValueWhenAnEarlierEditOfThatKeyIsUndone) {
    ShowHarness playing(two_layer_show);
    edit_key(playing, "layer.1.opacity", "0.75");
    playing.osc("/layer/1/opacity", {0.25});
    undo_on(playing);
    EXPECT_EQ(playing.read("/layer/1/opacity"), 0.25);
}

TEST(Undo, APlayedValueStaysWithItsLayer) {
    ShowHarness playing(two_layer_show);
    const Show before = playing.session.show();
    playing.session.rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
    playing.session.finish();
    EXPECT_EQ(playing.session.show().bindings[0].text(keys::binding.target), "cue.1.layer.2.opacity");
    playing.osc("/layer/2/opacity", {0.25});
    undo_on(playing);
    EXPECT_EQ(playing.session.show().bindings, before.bindings);
    EXPECT_EQ(playing.read("/layer/1/opacity"), 0.25);
    EXPECT_EQ(playing.read("/layer/2/opacity"), 1);
    EXPECT_THAT(playing.osc("/layer/1/palette"), ElementsAre("moss"));
}

TEST(Undo, AnOpenIsUndoneWithTheTempoAsItIsPlayed) {
    ShowHarness playing("[[layer]]\nfrom = 'fern'");
    playing.session.open_from_gallery("dragon");
    playing.session.finish();
    playing.osc("/tempo", {90});
    playing.osc("/layer/1/opacity", {0.25});
    undo_on(playing);
    EXPECT_EQ(playing.session.origin().file, playing.file);
    EXPECT_EQ(playing.read("/tempo"), 90);
    EXPECT_EQ(playing.read("/layer/1/opacity"), 1);
}

TEST(Undo, AnyEditsAreUndoneStepByStepWhileControlsMove) {
    for_many_seeds([](Random& random) {
        ShowHarness playing(two_layer_show);
        double hue = 0;
        double shift = 0;
        const auto move_controls = [&] {
            playing.osc("/cue/1/grade/hue", {hue = std::round(random.between(-90, 90))});
            // It rebuilds the model, so the scene is always being prepared.
            playing.osc("/cue/2/layer/1/maps/1/5", {shift = random.between(0, 0.01)});
            playing.step();
        };
        const auto edited_part = [&] {
            Scene scene = playing.session.scene();
            scene.settings.reset(keys::grade.hue);
            return scene;
        };
        std::vector<Scene> steps;
        for (int i = 1; i <= 5; ++i) {
            steps.push_back(edited_part());
            playing.context.in_gesture = true;
            for (int drag = 0; drag < 3; ++drag) {
                playing.session.edit(
                    [&](Scene& scene) { scene.settings.set(keys::finish.glow, 0.3 * i + 0.01 * drag); });
                move_controls();
            }
            if (random.chance(0.5)) {
                playing.session.rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
            }
            playing.context.in_gesture = false;
            move_controls();
        }
        for (; !steps.empty(); steps.pop_back()) {
            playing.osc("/undo");
            ASSERT_TRUE(edited_part() == steps.back()) << steps.size();
            EXPECT_EQ(playing.read("/cue/1/grade/hue"), hue);
            EXPECT_EQ(playing.read("/cue/2/layer/1/maps/1/5"), shift);
            move_controls();
        }
    });
}

TEST(Undo, AMutationArrivesWhileAFaderMoves) {
    ShowHarness playing(two_layer_show);
    const Value maps = playing.session.scene().layers[0].settings.get(keys::ifs.maps);
    mutate_layer(playing.session, 1);
    playing.osc("/layer/1/opacity", {0.25});
    playing.session.finish();
    EXPECT_NE(playing.session.scene().layers[0].settings.get(keys::ifs.maps), maps);
    EXPECT_EQ(playing.read("/layer/1/opacity"), 0.25);
}

TEST(Bindings, AFaderForTheCueOnAirFollowsItsLayerInOneCueAndStaysInTheOthers) {
    ShowHarness playing(
        "transition = 'cut'\nbinding = [{ target = 'layer.1.opacity', number = 70, takeover = false }]\n"
        "cue = [{ layer = [{ from = 'fern' }, { from = 'dragon' }] }, { file = 'oak' }]");
    const auto pull_down = [&] {
        const inputs::MidiEvent event{inputs::MidiEvent::Kind::controller, 1, 70, 0};
        playing.controller.midi_map().receive(playing.controller, {&event, 1}, playing.context.now);
    };
    playing.session.rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
    pull_down();
    EXPECT_EQ(playing.read("/cue/1/layer/1/opacity"), 1);
    EXPECT_EQ(playing.read("/cue/1/layer/2/opacity"), 0);
    EXPECT_EQ(playing.read("/cue/2/layer/1/opacity"), 1);
    playing.osc("/cue", {2});
    playing.step();
    pull_down();
    EXPECT_EQ(playing.read("/cue/2/layer/1/opacity"), 0);
}

TEST(Gestures, FramingKeepsTheModulatorsOfTheView) {
    ShowHarness playing(R"(layer = [{ from = "fern", view = { center = [40, 5], height = 11 } }]
modulator = [{ target = "layer.1.view.height", source = "keys", keys = [[0, 11], [2, 4]] },
             { target = "layer.1.view.center.x", amount = 0.1 }])");
    const std::vector<Settings> modulators = playing.session.scene().modulators;
    for (const char* action : {"/frame", "/randomise"}) {
        playing.osc(action);
        playing.session.finish();
        EXPECT_EQ(playing.session.scene().modulators, modulators) << action;
        EXPECT_LT(std::abs(playing.read("/layer/1/view/center/x")), 5);
    }
    EXPECT_TRUE(playing.session.notices().problems().empty());
}

TEST(Gestures, AModulatorThatLosesItsTargetIsNamed) {
    ShowHarness playing(
        "layer = [{ from = 'fern' }]\nmodulator = [{ target = 'layer.1.maps.4.5', amount = 0.01 }]");
    edit_key(playing, "layer.1.maps", "[[0.5, 0, 0, 0.5, 0, 0, 1], [0.5, 0, 0, 0.5, 1, 1, 1]]");
    EXPECT_TRUE(playing.session.scene().modulators.empty());
    EXPECT_THAT(playing.session.notices().announcement(),
                HasSubstr("Removed the modulator of layer.1.maps.4.5"));
    undo_on(playing);
    EXPECT_EQ(playing.session.scene().modulators.size(), 1U);
}

TEST(Gestures, AnEditThatResetsOtherKeysNamesThem) {
    ShowHarness playing("layer = [{ from = 'koch', bend = [0.5, 1] }]");
    playing.osc("/randomise");
    playing.session.finish();
    EXPECT_THAT(playing.session.notices().announcement(),
                AllOf(HasSubstr("This also reset"), HasSubstr("bend")));
}

TEST(Gestures, TheModulatorsOfAMapFollowItIntoAMorph) {
    ShowHarness playing(
        "layer = [{ from = 'fern' }]\nmodulator = [{ target = 'layer.1.maps.4.5', amount = 0.01 }]");
    playing.session.open_from_gallery("oak", OpenMode::append);
    playing.session.finish();
    ASSERT_EQ(playing.session.scene().modulators.size(), 1U);
    EXPECT_EQ(playing.session.scene().modulators[0].text(keys::modulator.target), "layer.1.nodes.1.maps.4.5");
}

} // namespace
} // namespace fernlight::test
