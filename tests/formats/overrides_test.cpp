#include "formats/load.hpp"
#include "formats/save.hpp"
#include "scene/effects/mirror.hpp"
#include "scene/keys.hpp"
#include "scene/lines/keys.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

Value rule_in(const Scene& scene, std::string_view symbol) {
    return *scene.layers.front().settings.get(keys::grammar.rules).find(symbol);
}

TEST(Overrides, AProbabilityIsSetAndTheOtherSuccessorsShareTheRest) {
    const auto rule_after = [](std::string_view symbol, const std::vector<std::string>& overrides) {
        return rule_in(bundled_scene("paper-island", overrides).scene, symbol);
    };
    EXPECT_EQ(rule_after("L", {"layer.1.rules.L.LABL=0.7"}),
              Value(Value::Table{{"LABL", 0.7}, {"LBAL", 0.3}}));
    EXPECT_EQ(rule_after("L", {"layer.1.rules.L.LL=0.2"}),
              Value(Value::Table{{"LABL", 0.4}, {"LBAL", 0.4}, {"LL", 0.2}}));
    EXPECT_EQ(rule_after("S", {"layer.1.rules.S.LLL=0.5", "layer.1.rules.S.LLLL=0.3"}),
              Value(Value::Table{{"LLL", 0.5}, {"LLLL", 0.3}, {"LLLLLL", 0.2}}));
    EXPECT_EQ(*rule_after("L", {"layer.1.rules.L.LABL=[0, 0.75]"}).find("LBAL"), Value::list_of({1, 0.25}));
    EXPECT_EQ(rule_after("S", {"layer.1.rules.S=LLL", "layer.1.rules.S.LLLL=0.25"}),
              Value(Value::Table{{"LLL", 0.75}, {"LLLL", 0.25}}));

    const ScratchFolder folder;
    const std::string file = put(folder / "set.toml", "cue = [{ file = 'fern' }, { file = 'paper-island' }]");
    for (const char* assignment : {"cue.2.layer.1.rules.A.LBAL=1", "layer.1.rules.A.LBAL=1"}) {
        EXPECT_EQ(*rule_in(*load_show({{file, ""}, {assignment}}).show.cues[1].scene, "A").find("LABL"),
                  Value(0));
    }
}

TEST(Overrides, ReachAnyPartOfAValue) {
    const Scene scene =
        bundled_scene("fern", {"mirror.center.y=0.5", "grade.tint.r=0",
                               "layer.1.final={ post = [1, 0, 0, 1, 0, 0] }", "layer.1.final.post.5=2"})
            .scene;
    EXPECT_EQ(scene.settings.point(keys::mirror.center), glm::dvec2(0, 0.5));
    EXPECT_EQ(scene.settings.srgb(keys::grade.tint), glm::dvec3(0, 1, 1));
    EXPECT_THAT(toml_from_scene(scene), HasSubstr("post = [1, 0, 0, 1, 2, 0]"));
}

TEST(Overrides, AnErrorNamesTheOptionOrTheLineThatCausedIt) {
    using testing::StartsWith;
    EXPECT_THAT(
        error_of(
            [] { bundled_scene("paper-island", {"seed=2", "layer.1.rules.L.LABL=7", "layer.1.width=1"}); }),
        StartsWith("--set layer.1.rules.L.LABL: the probability of 'LABL' must be from 0 to 1, but is 7"));
    EXPECT_THAT(error_of([] { bundled_scene("fern", {"layer.1.maps.2.1=50"}); }),
                StartsWith("--set layer.1.maps.2.1: the system"));
    EXPECT_THAT(error_of([] { bundled_scene("fern", {"layer.1.palette=embr"}); }),
                StartsWith("--set layer.1.palette: unknown palette"));

    const ScratchFolder folder;
    const std::string broken =
        put(folder / "a.toml", "[[layer]]\nkind = 'ifs'\nmaps = [[2, 0, 0, 2, 0, 0, 1]]");
    EXPECT_THAT(error_of([&] { load_scene({{broken, ""}, {"seed=2"}}); }), HasSubstr("a.toml:3: the system"));

    const std::string file = put(folder / "set.toml", "cue = [{ file = 'fern' }, { file = 'dragon' }]");
    const LoadedShow loaded = load_show({{file, ""}, {"cue.2.layer.1.palette=embr"}});
    EXPECT_THAT(loaded.warnings.at(0).what(), StartsWith("--set cue.2.layer.1.palette: cue 2 is skipped"));
    EXPECT_THAT(toml_from_show(loaded.show), HasSubstr("file = \"dragon\""));
}

TEST(Messages, AnErrorInAListShowsTheWrongItem) {
    for (const auto& [keys, message] :
         {std::pair("kind = 'lattice'\nsize = [64,\n5000]", "line 4: 'size' must be two whole numbers"),
          {"kind = 'lattice'\nsize = [64, 5000]", "but holds 5000"},
          {"kind = 'lattice'\nsize = [64, 64.5]", "but is [64, 64.5]"},
          {"kind = 'lattice'\nalpha = [[1, 1, 1], [1, 'x', 1]]", "but holds \"x\""},
          {"kind = 'ifs'\nmaps = [[0.5, 0, '0', 0.5, 0, 0, 1]]", "but holds \"0\""},
          {"kind = 'grammar'\naxiom = 'L'\nheading.L = [0, 999]", "but holds 999"},
          {"kind = 'grammar'\naxiom = 'L'\npalette = ['#fff', [0, 255, 0]]", "but is [0, 255, 0]"}}) {
        const std::string scene = fmt::format("[[layer]]\n{}", keys);
        EXPECT_THAT(error_of([&] { scene_of(scene); }), HasSubstr(message));
    }
}

} // namespace
} // namespace fernlight::test
