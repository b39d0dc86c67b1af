#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/morph_layer.hpp"
#include "scene/conversion.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

Value rgs_fact(const PreparedScene& scene, std::string_view name) {
    return *Value(scene.models.front()->facts(scene.scene.layers.front().settings, 0)).find(name);
}

Segments at_depth(std::string_view name, double depth) {
    return traced(
        bundled_scene(name, {fmt::format("layer.1.depth={}", depth), "layer.1.reveal=1", "layer.1.wind=0"}));
}

TEST(GenerationSystems, AreTheAcceptedWordsWithoutDescendants) {
    for_many_seeds([](Random& random) {
        const rgs::System system = arbitrary_rgs(random);
        const auto depth = static_cast<int>(random.below(5));
        const PreparedScene scene = line_scene(system, depth);
        const Segments expected = reference_rgs(system, depth);
        EXPECT_TRUE(same_segments(traced(scene), expected, 1e-6));
        EXPECT_EQ(rgs_fact(scene, "segments"), Value(expected.size()));

        Box box;
        for (const Segment& segment : expected) {
            box.include({segment.from, 0});
            box.include({segment.to, 0});
        }
        const auto bounds = flattened(rgs_fact(scene, "bounds")).value_or(std::vector<double>());
        EXPECT_THAT(bounds, testing::Pointwise(testing::DoubleNear(1e-3),
                                               {box.low.x, box.low.y, box.high.x, box.high.y}));
    });
}

TEST(GenerationSystems, HaveTheKnownCountsEndsAndDimensions) {
    const PreparedScene tree = bundled_scene("paper-tree");
    EXPECT_EQ(traced(tree).size(), 766U);
    EXPECT_EQ(rgs_fact(tree, "type"), Value("growth"));
    EXPECT_EQ(traced(bundled_scene("paper-tree", {"layer.1.language='([34]*.)?'"})).size(), 512U);
    for (const auto& [name, count, dimension] : {std::tuple("koch", 1024U, std::log(4) / std::log(3)),
                                                 {"levy-curve", 32U, 2.0},
                                                 {"dragon-curve", 32U, 2.0}}) {
        const Segments curve = at_depth(name, 5);
        ASSERT_EQ(curve.size(), count);
        Point reached(0);
        for (const Segment& segment : curve) {
            EXPECT_LT(glm::distance(std::exchange(reached, segment.to), segment.from), 1e-12) << name;
        }
        EXPECT_LT(glm::distance(reached, {1, 0}), 1e-12);
        EXPECT_NEAR(rgs_fact(bundled_scene(name), "similarity_dimension").as<double>(), dimension, 1e-9);
        EXPECT_EQ(rgs_fact(bundled_scene(name), "type"), Value("expansion"));
    }
}

TEST(GenerationSystems, GrowFromLevelToLevelWithoutAJump) {
    for (const char* name : {"koch", "dragon-curve", "paper-tree", "cherry"}) {
        for (int step = 0; step < 24; ++step) {
            EXPECT_LT(distance_between(at_depth(name, step / 8.0), at_depth(name, (step + 1) / 8.0)), 0.1)
                << name << step;
        }
        EXPECT_LT(distance_between(at_depth(name, 2), at_depth(name, 2.001)), 1e-3) << name;
        EXPECT_LT(distance_between(at_depth(name, 3), at_depth(name, 2.999)), 1e-3) << name;
    }
}

TEST(GenerationSystems, AnyTwoMorphFromTheOneToTheOther) {
    for_many_seeds([](Random& random) {
        const PreparedScene first = line_scene(arbitrary_rgs(random), 2);
        const PreparedScene second = line_scene(arbitrary_rgs(random), 3);
        Scene scene = first.scene;
        append_to_morph(scene.layers.front(), "first", second.scene.layers.front(), "second");
        const PreparedScene morph = prepare(scene);
        EXPECT_EQ(morph.motion().duration, 24);
        EXPECT_LT(distance_between(traced(morph, 0.1), traced(first)), 0.01);
        EXPECT_LT(distance_between(traced(morph, 11.9), traced(second)), 0.01);
        EXPECT_LT(distance_between(traced(morph, 5.99), traced(morph, 6.01)), 0.05);
    });
}

TEST(GenerationSystems, CurvesStayJoinedWhileTheyMorph) {
    Scene scene = bundled_scene("koch", {"layer.1.depth=3"}).scene;
    append_to_morph(scene.layers.front(), "a",
                    bundled_scene("dragon-curve", {"layer.1.depth=7"}).scene.layers.front(), "b");
    const Segments halfway = traced(prepare(scene), 5);
    for (std::size_t i = 1; i < halfway.size(); ++i) {
        EXPECT_LT(glm::distance(halfway[i - 1].to, halfway[i].from), 1e-9);
    }
    append_to_morph(scene.layers.front(), "a", bundled_scene("fern").scene.layers.front(), "fern");
    EXPECT_EQ(scene.layers.front().kind, &morph_kind());
    EXPECT_EQ(prepare(scene).motion().landmarks.size(), 4U);
}

TEST(GenerationSystems, AMorphLooksTheSameWhateverTheSizeAndPlaceOfANode) {
    const auto halfway = [](const char* initiator) {
        Scene scene = bundled_scene("koch", {"layer.1.depth=2"}).scene;
        append_to_morph(scene.layers.front(), "a",
                        bundled_scene("paper-tree", {"layer.1.depth=2", initiator}).scene.layers.front(),
                        "b");
        const PreparedScene morph = prepare(scene);
        const View view = morph.view(0, 6, 1);
        Segments seen = traced(morph, 6);
        for (Segment& segment : seen) {
            segment = {(segment.from - view.center) / view.height, (segment.to - view.center) / view.height};
        }
        return seen;
    };
    EXPECT_LT(distance_between(halfway("layer.1.initiator=[[0, 0, 0, 1]]"),
                               halfway("layer.1.initiator=[[900, 50, 900, 450]]")),
              1e-4);
}

TEST(GenerationSystems, DrawThemselvesAndSwayAboutTheirRoot) {
    const Segments part = traced(bundled_scene("koch", {"layer.1.depth=2", "layer.1.reveal=0.28125"}));
    ASSERT_EQ(part.size(), 5U);
    EXPECT_NEAR(part.back().length(), 1 / 18.0, 1e-9);

    const PreparedScene windy = bundled_scene("paper-tree", {"layer.1.depth=4", "layer.1.wind=1"});
    const Segments swayed = traced(windy, 3);
    EXPECT_EQ(swayed.front().from, Point(0));
    EXPECT_THAT(distance_between(swayed, at_depth("paper-tree", 4)),
                AllOf(testing::Gt(0.03), testing::Lt(0.5)));
    EXPECT_LT(distance_between(swayed, traced(windy, 3 + windy.motion().duration)), 1e-9);
    EXPECT_LT(distance_between(swayed, traced(windy, 3.02)), 0.02);
}

TEST(GenerationSystems, ConvertToAnIfsAndBack) {
    for (const char* name : {"koch", "dragon-curve", "levy-curve"}) {
        Scene scene = bundled_scene(name).scene;
        Layer& layer = scene.layers.front();
        layer = converted(layer, ifs_kind());
        const Ifs ifs = dynamic_cast<const AttractorModel&>(*prepare(scene).models.front())
                            .figure_at(layer.settings, 0)
                            .system;
        const Segments curve = at_depth(name, 5);
        Segments images;
        for (const Map& map : ifs.maps) {
            for (const Segment& segment : at_depth(name, 4)) {
                images.push_back({map.transform({segment.from, 0}), map.transform({segment.to, 0})});
            }
        }
        EXPECT_TRUE(same_segments(images, curve, 1e-7)) << name;
        layer = converted(layer, rgs_kind());
        layer.settings.set(keys::growth.depth, 5);
        EXPECT_TRUE(same_segments(traced(prepare(scene)), curve, 1e-7)) << name;
    }
    EXPECT_THAT(error_of([] { converted(bundled_scene("fern").scene.layers.front(), rgs_kind()); }),
                HasSubstr("is not a similarity"));
}

TEST(GenerationSystems, BadInputIsNamedWithItsLine) {
    const std::string two = "generator = [[0, 0, 0.5, 0.5], [0.5, 0.5, 1, 0]]\n";
    for (const auto& fault :
         {std::pair<std::string, const char*>("generator = [[0, 0, 0.5, 0],\n[0, 0, 1, 0]]",
                                              "line 4: the production does not shrink: vector 2"),
          {two + "bend = [1, 2]", "with this bend, vector 1"},
          {"generator = []", "line 3: the figure is empty"},
          {two + "initiator = []", "line 4: the figure is empty"},
          {"generator = [[0, 0, 0.5]]", "line 3: a vector is"},
          {"generator = [[0, 0, nan, 0]]", "finite"},
          {"generator = [[0.5, 0, 0.5, 0]]", "no length"},
          {two + "language = '1+'", "line 4: the language must have the empty word"},
          {two + "language = '3*'", "line 4: in the language, at character 1"},
          {two + "automaton = { accepting = [0], next = [[0]] }", "each of the 2 letters"},
          {two + "automaton = { accepting = [0], next = [[0, 1]] }", "numbered 0 to 0, but it names 1"},
          {two + "automaton = { accept = [0] }", "did you mean 'accepting'"},
          {two + "depth = []", "line 4: 'depth' must be a number, or a list"},
          {"generator = [[0, 0, 0.9, 0.3], [0.1, 0, 1, 0.2]]\ndepth = 60",
           "line 4: at depth 60 the figure has about 1.2e+18 segments"},
          {two + "nodes = [{}, {}]", "belongs in each node"}}) {
        EXPECT_THAT(error_of([&] { line_scene("rgs", fault.first); }), HasSubstr(fault.second));
    }
}

TEST(LineFigures, RandomOnesAndMutantsCanBeDrawn) {
    Random random(1);
    for (const char* name : {"koch", "metamorphosis", "weed", "paper-island"}) {
        PreparedScene scene = bundled_scene(name);
        for (int round = 0; round < 16; ++round) {
            Scene changed = scene.scene;
            (*scene.models.front().*(round % 2 == 0 ? &Model::randomize : &Model::mutate))(
                changed.layers.front().settings, 0, random);
            EXPECT_NE(changed, scene.scene) << name;
            scene = prepare(changed);
            EXPECT_GT(rgs_fact(scene, "segments").number(), 60) << name;
        }
    }
}

} // namespace
} // namespace fernlight::test
