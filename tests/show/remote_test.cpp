#include "formats/save.hpp"
#include "scene/show/keys.hpp"
#include "show/control/control.hpp"
#include "support/show_harness.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

using Midi = inputs::MidiEvent;

std::string osc_address(std::string path) {
    std::ranges::replace(path, '.', '/');
    return "/" + path;
}

TEST(OscRemote, EveryParameterAnswersAndAcceptsItsOwnAnswer) {
    std::string toml;
    for (const char* name : {"fern", "demo", "enamel", "rosette", "mandala", "weed", "frost", "patchwork"}) {
        toml += fmt::format("[[cue]]\nfile = '{}'\n", name);
    }
    ShowHarness playing(toml);
    std::vector<std::string> paths;
    const auto add = [&](const std::string& prefix, const Tables& tables) {
        for (const ParameterTable* table : tables) {
            for (const Parameter& row : table->rows()) {
                if (row.type != Type::file) {
                    paths.push_back(prefix + std::string(row.key));
                }
            }
        }
    };
    add("", {&keys::master, &keys::show, &keys::cue});
    add("", keys::scene_tables());
    for (std::size_t cue = 1; cue <= 8; ++cue) {
        add(fmt::format("cue.{}.layer.1.", cue),
            playing.session.show().cues[cue - 1].scene->layers.front().kind->tables);
    }
    for (const std::string& path : paths) {
        const Value::List answer = playing.osc(osc_address(path));
        ASSERT_FALSE(answer.empty()) << path;
        playing.osc(osc_address(path), answer);
        EXPECT_EQ(playing.osc(osc_address(path)), answer) << path;
    }
    for (const ShowAction& action : show_actions()) {
        EXPECT_TRUE(Control(playing.controller, action.name).is_action());
    }
}

TEST(OscRemote, ValuesAreClampedOrRefusedAndNoneNamesAFile) {
    ShowHarness playing(four_cues("[[cue]]\nfile = 'rosette'"));
    playing.osc("/layer/1/opacity", {1e30});
    EXPECT_THAT(playing.osc("/layer/1/opacity"), ElementsAre(Value(1.0)));
    playing.osc("/layer/1/blend_mode", {"Screen"});
    playing.osc("/mirror/center/y", {0.5});
    EXPECT_THAT(playing.osc("/mirror/center"), ElementsAre(Value(0.0), Value(0.5)));
    playing.osc("/next", {0}); // A button's release.
    playing.step();
    const std::string before = toml_from_show(playing.session.show());
    const std::string palette = put(playing.folder / "red.map", "255 0 0");
    for (const auto& [address, value] : {std::pair<const char*, Value>("/master", NAN),
                                         {"/layer/9/opacity", 1},
                                         {"/cue/0/launch", 1},
                                         {"/layer/1/file", playing.file},
                                         {"/layer/1/mask", "nonsense"},
                                         {"/layer/1/vertices/99", 1},
                                         {"/save", "x.toml"},
                                         {"/", 1},
                                         {"/cue/2/layer/1/maps", 3}}) {
        EXPECT_NE(error_of([&] { playing.osc(address, {value}); }), "") << address;
    }
    playing.osc("/layer/1/palette", {palette});
    playing.osc("/cue/2/layer/1/maps/1/1", {1e6});
    playing.session.finish();
    playing.step();
    EXPECT_EQ(toml_from_show(playing.session.show()), before);
    EXPECT_EQ(playing.read("/cue"), 1);
}

TEST(OscRemote, RandomMessagesLeaveAShowThatPlaysAndSaves) {
    ShowHarness playing(four_cues("[[cue]]\nfile = 'dragon'\nmodulator = [{ target = 'layer.1.opacity' }]"));
    const std::vector<std::string> paths{"cue",
                                         "preview",
                                         "crossfader",
                                         "tempo",
                                         "beat",
                                         "time",
                                         "bar_beats",
                                         "bars",
                                         "fade",
                                         "autopilot",
                                         "next",
                                         "take",
                                         "undo",
                                         "redo",
                                         "next_palette",
                                         "modulator.1.target",
                                         "modulator.1.source",
                                         "modulator.1.amount",
                                         "modulator.1.seconds",
                                         "layer.1.view.height",
                                         "layer.1.view.center",
                                         "layer.1.maps.1",
                                         "layer.1.mute",
                                         "trails.seconds",
                                         "cue.2.transition",
                                         "name"};
    const Value::List values{0,  1,      3,       -1e300,      1e300,       0.3, HUGE_VAL,
                             "", "keys", "[[1]]", "automatic", "grade.hue", true};
    Random random(9);
    for (int round = 0; round < 1500; ++round) {
        try {
            playing.osc(osc_address(paths[random.below(paths.size())]),
                        Value::List(random.below(3), values[random.below(values.size())]));
        } catch (const Error&) {
            continue;
        }
        ASSERT_FALSE(playing.step().on_air.empty());
    }
    playing.session.finish();
    EXPECT_TRUE(
        load_show({{put(playing.file, toml_from_show(playing.session.show())), ""}, {}}).warnings.empty());
}

class MidiBindings : public testing::Test {
protected:
    void send(Midi::Kind kind, int number, const std::vector<int>& values) {
        for (const int value : values) {
            playing.controller.midi_map().receive(
                playing.controller, std::vector<Midi>{{kind, 2, number, value}}, playing.context.now);
            playing.step();
        }
    }

    ShowHarness playing{four_cues(R"(transition = 'cut'
binding = [
    { target = 'layer.1.opacity', number = 1 },
    { target = 'grade.hue', number = 2, encoder = '1/127', range = [-100, 100] },
    { target = 'mirror.sides', number = 3, encoder = '65/63' },
    { target = 'blackout', midi = 'note', number = 4 },
    { target = 'freeze', midi = 'note', number = 5, hold = true },
    { target = 'cue.3.launch', midi = 'note', number = 6, channel = 2 },
    { target = 'cue.4.launch', midi = 'note', number = 6, channel = 3 },
    { target = 'layer.7.opacity', number = 1 },
])")};
};

TEST_F(MidiBindings, AFaderTakesOverOnlyWhenItReachesTheValue) {
    playing.osc("/layer/1/opacity", {0.5});
    send(Midi::Kind::controller, 1, {10, 20, 50});
    EXPECT_EQ(playing.read("/layer/1/opacity"), 0.5);
    send(Midi::Kind::controller, 1, {80, 127, 0});
    EXPECT_EQ(playing.read("/layer/1/opacity"), 0);
    playing.osc("/layer/1/opacity", {0.9});
    send(Midi::Kind::controller, 1, {5});
    EXPECT_EQ(playing.read("/layer/1/opacity"), 0.9);
}

TEST_F(MidiBindings, EncodersStepAndNotesSwitchAndLaunch) {
    send(Midi::Kind::controller, 2, {1, 5, 126});
    EXPECT_NEAR(playing.read("/grade/hue"), 4, 1e-9);
    send(Midi::Kind::controller, 3, {65, 67, 63});
    EXPECT_EQ(playing.read("/mirror/sides"), 3);
    for (const int note : {4, 5, 6}) {
        send(Midi::Kind::note, note, {90});
    }
    EXPECT_EQ(playing.read("/freeze"), 1);
    for (const int note : {4, 5}) {
        send(Midi::Kind::note, note, {0});
    }
    EXPECT_EQ(playing.read("/blackout"), 1);
    EXPECT_EQ(playing.read("/freeze"), 0);
    EXPECT_EQ(playing.read("/cue"), 3);
}

TEST_F(MidiBindings, LearningTellsFadersFromEncodersAndReplacesWhatWasThere) {
    for (const auto& [values, encoder] : {std::pair<std::vector<int>, const char*>({60, 61, 62, 64}, "none"),
                                          {{1, 1, 2, 127}, "1/127"},
                                          {{65, 65, 63}, "65/63"},
                                          {{1, 1, 65}, "1/65"}}) {
        playing.controller.midi_map().learn("layer.1.contrast");
        send(Midi::Kind::controller, 70, values);
        playing.controller.midi_map().receive(playing.controller, {}, playing.context.now + 1);
        const std::vector<Settings>& bindings = playing.session.show().bindings;
        ASSERT_EQ(bindings.size(), 9);
        EXPECT_EQ(bindings.back().text(keys::binding.encoder), encoder);
        EXPECT_EQ(bindings.back().integer(keys::binding.number), 70);
    }
}

} // namespace
} // namespace fernlight::test
