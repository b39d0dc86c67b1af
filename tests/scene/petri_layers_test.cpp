#include "core/text.hpp"
#include "formats/save.hpp"
#include "models/petri/net_text.hpp"
#include "scene/petri/chaos_layer.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"
#include "support/checks.hpp"
#include "support/nets.hpp"
#include "support/systems.hpp"

#include <set>

namespace fernlight::test {
namespace {

TEST(PetriLayers, MistakesNameTheirLineInTheSceneFile) {
    const auto many = [](std::string_view item) { return join(std::vector(257, item), ", "); };
    for (const auto& [scene, message] :
         {std::pair(net_scene("chaos", "a -> b\nb => a\nb -> c\n"), "5: in line 2 of the net, expected"),
          {net_scene("chaos", "ab -> b\n", "marking = { ac = 1 }"),
           "6: unknown place 'ac'; did you mean 'ab'?"},
          {net_scene("chaos", "a -> b\n", "marking = { a = -1 }"), "6: 'a' must be a whole number"},
          {net_scene("chaos", "a -> b\n", "vertices = [[0, 0], [1, 1]]"),
           "6: 'vertices' must be a list with one entry for each of the 1"},
          {net_scene("chaos", "a -> b\n", "ratio = [0.5, 0.5]"), "6: 'ratio', unless it is a number,"},
          {net_scene("chaos", "a -> b\n", "poses = [" + many("[[0, 0]]") + "]"),
           "6: there are more than 255 poses"},
          {net_scene("escape", "a -> b\n", "variables.k = [" + many("1") + "]"),
           "6: the variable 'k' has more than 256"},
          {net_scene("chaos", "a + !a -> b\n"), "no transition of this net can fire"},
          {net_scene("escape", "a -> b\n", "start = { a = 'x +' }"),
           "6: in the start of 'a', expected a number"},
          {net_scene("escape", "a -> b\n", "variables = { x = 1 }"), "6: 'x' cannot name a variable"},
          {net_scene("escape", "a -> b\n", "color_by = ['a', 'b']"),
           "6: 'color_by' must name one place or three"},
          {"[[layer]]\nkind = 'petri-escape'", "1: 'net' is missing"}}) {
        EXPECT_THAT(error_of([&] { scene_of(scene); }), HasSubstr(message));
    }
}

TEST(PetriLayers, SaveAndOpenAsTheyWere) {
    const Scene scene = scene_of(net_scene("escape",
                                           R"(\"z \\\"1\" + k a -> b # \"\"\")"
                                           "\n",
                                           R"(start = { "z \"1" = 1, "*" = "x", a = 2 })"
                                           "\nvariables = { k = [1, 2] }"))
                            .scene;
    EXPECT_TRUE(scene_of(toml_from_scene(scene)).scene == scene) << toml_from_scene(scene);
    EXPECT_THAT(toml_from_scene(scene), HasSubstr("net = \"\"\"\n"));
}

TEST(PetriLayers, SayWhenTheZoomReachesWholeTokens) {
    const PreparedScene scene = scene_of(net_scene("escape", gasket_net));
    EXPECT_EQ(scene.view(0, 0, 2), (View{{0, 0}, 1024}));
    EXPECT_EQ(scene.models[0]->view_hint({{0, 0}, 1024}, {800, 600}), "");
    EXPECT_THAT(scene.models[0]->view_hint({{0, 0}, 100}, {800, 600}),
                HasSubstr("whole tokens: each is 6 pixels"));
}

TEST(PetriLayers, EditingANetUpdatesItsOtherKeys) {
    const PreparedScene before = scene_of(net_scene(
        "chaos", "a -> b\nb -> c\nc -> a",
        "marking = { a = 1, c = 2 }\nratio = [0.1, 0.2, 0.3]\nvertices = [[1, 1], [2, 2], [3, 3]]"));
    Scene scene = before.scene;
    Settings& settings = scene.layers[0].settings;
    before.models[0]->as_net()->replace_net(settings, "b -> a\na -> b\n-> a", {2, 0, -1});
    EXPECT_EQ(settings.get(keys::vertex.ratio), Value::list_of({0.3, 0.1, 0.5}));
    EXPECT_EQ(settings.get(keys::tokens.marking), Value(Value::Table{{"a", 1}}));
    EXPECT_EQ(PetriChaosModel(settings).poses(settings)[0][0], glm::dvec2(3, 3));
}

PreparedScene next_generation(const PreparedScene& parent, bool randomizes, Random& random) {
    Scene scene = parent.scene;
    std::invoke(randomizes ? &Model::randomize : &Model::mutate, *parent.models[0], scene.layers[0].settings,
                0, random);
    EXPECT_FALSE(scene == parent.scene);
    return prepare(scene);
}

TEST(PetriLayers, MutatedAndRandomEscapeNetsAreNotFlat) {
    PreparedScene prepared = scene_of(net_scene("escape", gasket_net, "count = 'bursts'\nlimit = 100"));
    Random random(2);
    for (int generation = 0; generation < 6; ++generation) {
        prepared = next_generation(prepared, generation == 3, random);
        const Settings& settings = prepared.scene.layers[0].settings;
        const double half = prepared.view(0, 0, 1).height / 2;
        std::multiset<std::int64_t> counts;
        for (int i = 0; i < 100; ++i) {
            petri::EscapeGame game =
                dynamic_cast<const EscapeModel&>(*prepared.models[0])
                    .game_at(settings, 0, {half * random.unit(), half * random.unit()}, 0);
            game.run(settings.integer(keys::limit.limit), 5000);
            counts.insert(game.state() == petri::EscapeGame::State::deadlocked ? game.count() : -1);
        }
        EXPECT_TRUE(std::ranges::all_of(counts, [&](std::int64_t count) { return counts.count(count) < 80; }))
            << generation;
    }
    const PreparedScene always_flat = scene_of(net_scene("escape", "->"));
    Settings settings = always_flat.scene.layers[0].settings;
    EXPECT_THAT(error_of([&] { always_flat.models[0]->mutate(settings, 0, random); }), HasSubstr("flat"));
}

TEST(PetriLayers, MutatedAndRandomChaosNetsKeepTheirEntropy) {
    PreparedScene prepared = bundled_scene("paper-quadrangle");
    Random random(2);
    for (int generation = 0; generation < 6; ++generation) {
        prepared = next_generation(prepared, generation == 3, random);
        const Settings& settings = prepared.scene.layers[0].settings;
        EXPECT_GT(PetriChaosModel(settings).entropy(), 0.3);
    }
}

} // namespace
} // namespace fernlight::test
