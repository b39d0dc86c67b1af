#include "formats/save.hpp"
#include "scene/address.hpp"
#include "scene/arrangement.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/compositing.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

#include <numbers>

namespace fernlight::test {
namespace {

Scene with_modulator(std::string_view keys) {
    return scene_of(fmt::format("{}\n[[modulator]]\n{}", triangle_scene, keys)).scene;
}

/// The colour shift, which starts at 0 and runs from -2 to 2.
double shift_by(std::string_view keys, const Signals& signals) {
    return modulated(with_modulator(fmt::format("target = 'layer.1.color_shift'\n{}", keys)), signals)
        .layers.front()
        .settings.real(keys::light.color_shift);
}

TEST(Modulation, OscillatorsFollowTheBeatAndNotTheTime) {
    const Signals signals{.time = 123, .beat = 8.5};
    EXPECT_NEAR(shift_by("source = 'sine'", signals), std::numbers::sqrt2 / 2, 1e-6);
    EXPECT_NEAR(shift_by("source = 'triangle'\namount = 2", signals), 1, 1e-6);
    EXPECT_NEAR(shift_by("source = 'saw'\nbeats = 2\namount = -1", signals), -0.25, 1e-6);
    EXPECT_EQ(shift_by("source = 'square'\nbeats = 1", signals), 0);
    EXPECT_EQ(shift_by("source = 'square'\nbeats = 1\nphase = 0.5", signals), 1);
    EXPECT_NEAR(shift_by("source = 'saw'\nseconds = 10", signals), 0.3, 1e-6);
    EXPECT_EQ(shift_by("source = 'saw'\nloop = false", signals), 1);
    EXPECT_EQ(shift_by("source = 'saw'\nloop = false\namount = 50", signals), 2);
}

TEST(Modulation, EnvelopesAndSoundPushTheirTargets) {
    const std::string shape = "\nattack = 0.1\nrelease = 0.4";
    EXPECT_NEAR(shift_by("source = 'envelope'" + shape, {.beat = 4.1}), 0.5, 1e-6);
    EXPECT_NEAR(shift_by("source = 'envelope'" + shape, {.beat = 4.3, .tempo = 60}), 0.25, 1e-6);
    EXPECT_NEAR(shift_by("source = 'onset'" + shape, {.sound = {.since_onset = 0.1}}), 1, 1e-6);
    EXPECT_EQ(shift_by("source = 'pad'" + shape, {}), 0);
    const Signals heard{.sound = {0.1, 0.2, 0.3, 0.4}};
    for (double expected = 0; const char* source : {"level", "bass", "mid", "treble"}) {
        EXPECT_NEAR(shift_by(fmt::format("source = '{}'", source), heard), expected += 0.1, 1e-9);
    }
}

TEST(Modulation, KeyframesEaseAndLoop) {
    const std::string keys =
        "source = 'keys'\nkeys = [[0, 0], [1, 1, 'linear'], [2, 2, 'step'], [3, -1, 'in']]";
    for (const auto& [beat, expected] :
         {std::pair(0.25, 0.15625), {1.25, 1.25}, {2.9, 2.0}, {3.5, -0.875}, {4.5, 0.5}}) {
        EXPECT_NEAR(shift_by(keys, {.beat = beat}), expected, 1e-6) << beat;
    }
    EXPECT_EQ(shift_by(keys + "\nloop = false", {.time = 60}), -1);
}

TEST(Modulation, NoiseIsSmoothSeededAndWide) {
    Settings noise;
    noise.set(keys::modulator.source, "noise");
    std::vector<double> values(4000);
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = signal_of(noise, {.beat = 0.04 * static_cast<double>(i)}, 1);
        EXPECT_LT(std::abs(values[i] - values[std::max<std::size_t>(i, 1) - 1]), 0.04);
    }
    EXPECT_GT(std::ranges::max(values) - std::ranges::min(values), 1.5);
    EXPECT_NE(signal_of(noise, {}, 2), values.front());
}

TEST(Modulation, ReachesPartsOfValuesAndOtherModulators) {
    const auto at_peak = [](const std::string& target, std::string_view more = "") {
        const Scene scene = with_modulator(fmt::format("target = '{}'\namount = -0.25\n{}", target, more));
        const Scene moved = modulated(scene, {.beat = 1});
        const Address address = Address::find(moved, more.empty() ? target : "grade.hue");
        return address.key.number(address.settings_in(moved)).value_or(NAN);
    };
    EXPECT_NEAR(at_peak("layer.1.maps.2.5"), 0.25, 1e-9);
    EXPECT_NEAR(at_peak("mirror.center.y"), -0.25, 1e-9);
    EXPECT_NEAR(at_peak("grade.tint.g"), 0.75, 1e-9);
    EXPECT_NEAR(at_peak("layer.1.brightness"), std::exp2(-0.25), 1e-9);
    EXPECT_NEAR(at_peak("modulator.2.amount", "[[modulator]]\ntarget = 'grade.hue'\namount = 10"), 9.75,
                1e-9);
}

TEST(Modulation, MovesEveryNumberOfEveryKindWithinItsRange) {
    int moved = 0;
    for (const char* name : {"fern", "demo", "enamel", "rosette", "mandala", "weed", "frost", "patchwork"}) {
        const Scene scene = bundled_scene(name).scene;
        for (const ParameterTable* table : scene.layers.front().kind->tables) {
            for (const Parameter& row : table->rows()) {
                const bool is_number =
                    row.type <= Type::choice || row.type == Type::reals || row.type == Type::palette;
                if (!is_number || scene.layers.front().settings.get(row).is_null()) {
                    continue;
                }
                Scene wild = scene;
                add_modulator(wild, fmt::format("layer.1.{}", row.key), Wave::sine);
                wild.modulators.back().set(keys::modulator.amount, 1e9);
                EXPECT_FALSE(modulated(wild, {.beat = 1}) == modulated(wild, {.beat = 3}))
                    << name << " " << row.key;
                ++moved;
            }
        }
    }
    EXPECT_GT(moved, 180);
}

TEST(Modulation, AMistakeIsNamedWithItsLine) {
    for (const auto& [keys, message] :
         {std::pair("target = 'layer.1.brihgtness'",
                    "7: unknown key 'brihgtness'; did you mean 'brightness'?"),
          {"target = 'layer.2.opacity'", "this scene has 1 of them"},
          {"target = 'layer.1.view.height'", "is automatic"},
          {"target = 'layer.1.maps'", "name one of its members"},
          {"source = 'sine'", "6: a modulator needs a target"},
          {"target = 'grade.hue'\nsource = 'keys'\nkeys = [[1, 0],\n[0, 1]]", "10: a keyframe is"}}) {
        EXPECT_THAT(error_of([&] { with_modulator(keys); }), HasSubstr(message));
    }
}

TEST(Arranging, ModulatorsFollowTheirLayersAndAreSaved) {
    Scene scene = with_modulator("target = 'layer.1.opacity'");
    add_layers(scene, with_modulator("target = 'layer.1.contrast'"));
    const auto targets = [&] {
        std::string all;
        for (const Settings& modulator : scene.modulators) {
            all += modulator.text(keys::modulator.target) + " ";
        }
        return all;
    };
    EXPECT_EQ(targets(), "layer.1.opacity layer.2.contrast ");
    EXPECT_TRUE(scene_of(toml_from_scene(scene)).scene == scene);
    swap_layers(scene, 0, 1);
    EXPECT_EQ(targets(), "layer.2.opacity layer.1.contrast ");
    remove_layer(scene, 0);
    EXPECT_EQ(targets(), "layer.1.opacity ");
    EXPECT_THAT(error_of([&] { remove_layer(scene, 0); }), HasSubstr("needs a layer"));
}

TEST(Arranging, MuteSoloAndMasksSayWhatIsDrawn) {
    const auto drawn = [](const std::vector<std::string_view>& layers) {
        std::string toml;
        for (const std::string_view keys : layers) {
            toml += fmt::format("{}{}\n", triangle_scene.substr(triangle_scene.find('[')), keys);
        }
        std::string marks;
        for (const Compositing& compositing : compositing_of(scene_of(toml).scene)) {
            marks += compositing.drawn ? "pmm"[static_cast<int>(compositing.mask)] : '-';
        }
        return marks;
    };
    EXPECT_EQ(drawn({"", "mute = true", ""}), "p-p");
    EXPECT_EQ(drawn({"", "solo = true", "mask = 'previous'", "solo = true\nmute = true"}), "-pm-");
    EXPECT_EQ(drawn({"", "mute = true", "mask = 'previous'", "mask = 'all'"}), "p--m");
    EXPECT_EQ(drawn({"", "mask = 'all'\nsolo = true"}), "-p");
}

} // namespace
} // namespace fernlight::test
