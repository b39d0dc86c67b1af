#include "formats/load.hpp"
#include "scene/arrangement.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/show/keys.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

class Rearranging : public testing::Test {
protected:
    void rearrange(const std::function<Rearrangement(Scene&)>& change) {
        edit_scene_of(show.cues[0], [&](Scene& scene) { done = change(scene); });
        dropped = follow_moves(show, 0, done);
    }

    /// What each binding moves while that cue is on air.
    std::vector<std::string> bound(std::size_t cue) const {
        std::vector<std::string> all(show.bindings.size());
        std::ranges::transform(show.bindings, all.begin(),
                               [&](const Settings& one) { return target_in_cue(one, cue); });
        return all;
    }

    std::vector<std::string> modulated_targets() const {
        std::vector<std::string> all;
        for (const Settings& modulator : show.cues[0].scene->modulators) {
            all.push_back(modulator.text(keys::modulator.target));
        }
        return all;
    }

    ScratchFolder folder;
    Show show = load_show({{put(folder / "show.toml", R"(
binding = [{ target = "cue.1.layer.1.opacity" }, { target = "cue.2.layer.1.opacity" }, { target = "layer.1.opacity" },
           { target = "layer.2.opacity" }, { target = "cue.1.modulator.3.amount" }]
[[cue]]
layer = [{ from = "fern" }, { from = "dragon" }]
modulator = [{ target = "layer.1.brightness" }, { target = "modulator.3.beats" }, { target = "layer.2.brightness" }]
[[cue]]
file = "oak"
)"),
                            ""},
                           {}})
                    .show;
    Rearrangement done;
    std::vector<std::string> dropped;
};

TEST_F(Rearranging, BindingsFollowAMovedLayerInItsCueAlone) {
    const Show before = show;
    rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
    EXPECT_THAT(bound(1), ElementsAre("cue.1.layer.2.opacity", "cue.2.layer.1.opacity", "layer.2.opacity",
                                      "layer.1.opacity", "cue.1.modulator.3.amount"));
    EXPECT_EQ(bound(2)[2], "layer.1.opacity");
    EXPECT_EQ(bound(2)[3], "layer.2.opacity");
    swap_cues(show, 0, 1);
    EXPECT_EQ(bound(2)[0], "cue.2.layer.2.opacity");
    EXPECT_EQ(bound(2)[2], "layer.2.opacity");
    EXPECT_EQ(bound(1)[2], "layer.1.opacity");
    swap_cues(show, 0, 1);
    rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
    EXPECT_EQ(show.bindings, before.bindings);
}

TEST_F(Rearranging, RemovingALayerRemovesItsModulatorsAndBindingsAndRenumbersTheRest) {
    rearrange([](Scene& scene) { return remove_layer(scene, 0); });
    EXPECT_THAT(done.dropped, ElementsAre("layer.1.brightness"));
    EXPECT_THAT(dropped, ElementsAre("cue.1.layer.1.opacity"));
    EXPECT_THAT(modulated_targets(), ElementsAre("modulator.2.beats", "layer.1.brightness"));
    EXPECT_THAT(bound(1),
                ElementsAre("cue.2.layer.1.opacity", "", "layer.1.opacity", "cue.1.modulator.2.amount"));
    EXPECT_EQ(bound(2)[1], "layer.1.opacity");
}

TEST_F(Rearranging, RemovingAModulatorRemovesThoseThatTargetIt) {
    rearrange([](Scene& scene) { return remove_modulator(scene, 2); });
    EXPECT_THAT(modulated_targets(), ElementsAre("layer.1.brightness"));
    EXPECT_THAT(dropped, ElementsAre("cue.1.modulator.3.amount"));
}

TEST_F(Rearranging, ModulatorsFollowTheMapsThatAreLeft) {
    rearrange([](Scene& scene) {
        scene.modulators.clear();
        for (const char* target : {"layer.1.maps.2.5", "layer.1.maps.4.5", "layer.2.maps.2.5"}) {
            add_modulator(scene, target, Wave::sine);
        }
        Value::List maps = scene.layers[0].settings.get(keys::ifs.maps).as<Value::List>();
        maps.erase(maps.begin() + 1);
        scene.layers[0].settings.set(keys::ifs.maps, maps);
        return follow_removed_map(scene, 0, 0, 1);
    });
    EXPECT_THAT(modulated_targets(), ElementsAre("layer.1.maps.3.5", "layer.2.maps.2.5"));
    EXPECT_THAT(done.dropped, ElementsAre("layer.1.maps.2.5"));
}

TEST_F(Rearranging, RemovingACueRemovesItsBindings) {
    rearrange([](Scene& scene) { return swap_layers(scene, 0, 1); });
    EXPECT_THAT(remove_cue(show, 0), ElementsAre("cue.1.layer.2.opacity", "cue.1.modulator.3.amount"));
    EXPECT_EQ(bound(1)[0], "cue.1.layer.1.opacity");
    EXPECT_EQ(bound(1)[1], "layer.1.opacity");
}

} // namespace
} // namespace fernlight::test
