#include "formats/file_resolver.hpp"
#include "formats/gallery.hpp"
#include "formats/load.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/keys.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view two_systems =
    "One { .5 0 0 .5 0 0 1 .5 0 0 .5 1 0 1 }\n7 { .4 0 0 .4 0 0 1 .4 0 0 .4 0 1 1 .4 0 0 .4 1 1 1 }\n"
    "wild {\n 2 0 0 2 0 0 1 2 0 0 2 1 0 1 }\n";

Figure figure_of(const PreparedScene& prepared, double time = 0) {
    return dynamic_cast<const AttractorModel&>(*prepared.models.front())
        .figure_at(prepared.scene.layers.front().settings, time);
}

LoadedScene load(const std::string& file) { return load_scene({Reference::parse(file), {}}); }

TEST(Open, AnEntryIsPickedByNumberOrByNameInAnyCase) {
    const ScratchFolder folder;
    const std::string file = put(folder / "mes fougères #1.IFS", two_systems);
    EXPECT_EQ(load(file).title, "One");
    EXPECT_EQ(load(file + "#oNE").title, "One");
    EXPECT_EQ(load(file + "#2").title, "7");
    EXPECT_EQ(load(file + "#7").title, "7");
    EXPECT_THAT(error_of([&] { load(file + "#9"); }), HasSubstr("numbered 1 to 3"));
    EXPECT_THAT(error_of([&] { load(file + "#Onw"); }), HasSubstr("did you mean 'One'"));
    EXPECT_THAT(error_of([&] { load(file + "#wild"); }),
                HasSubstr(".IFS:3: in 'wild', the system is not contractive"));
    EXPECT_THAT(error_of([] { load("fren"); }), HasSubstr("'fern'"));
}

TEST(Open, TheDefaultEntryIsTheFirstThatDrawsSomething) {
    const ScratchFolder folder;
    const std::string maps = put(
        folder / "a.ifs", fmt::format("Notes {{ see below }}\nAbout {{ 3 0 0 3 1 1 1 }}\n{}", two_systems));
    const std::string lines =
        put(folder / "a.l", "About { Angle 4 Axiom x x=f }\nMore { Angle 4 Axiom f f=ff }\n"
                            "Dust { Angle 4 Axiom f f=fgf g=ggg }\nKoch { Angle 6 Axiom f f=f+f--f+f }");
    EXPECT_EQ(load(maps).title, "One");
    EXPECT_EQ(load(lines).title, "Dust");
    EXPECT_EQ(load(lines + "#1").title, "About");
    EXPECT_EQ(load(put(folder / "b.l", "Bad { }\nLine { Axiom f }")).title, "Line");
    EXPECT_THAT(error_of([&] { load(put(folder / "b.ifs", "a { }\nb { }")); }), HasSubstr("b.ifs:1: in 'a'"));
    for (const char* scene : {"[[layer]]\nfrom = 'a.ifs'", "[[cue]]\nfile = 'a.ifs'",
                              "[[layer]]\nkind = 'morph'\nnodes = [{ file = 'a.ifs' }, { file = 'fern' }]"}) {
        EXPECT_THAT(toml_from_scene(load(put(folder / "a.toml", scene)).prepared.scene),
                    HasSubstr("[0.5, 0, 0, 0.5, 1, 0, 1]"))
            << scene;
    }
}

TEST(Open, AFractintMapHasAtMostItsFirst256Colours) {
    std::string rows;
    for (int i = 0; i < 300; ++i) {
        rows += fmt::format("{} 0 {}\n", i % 256, i / 256);
    }
    const ScratchFolder folder;
    const Value::List colors =
        open_source(put(folder / "a.map", rows + "1 2\n")).pick("").palette.as<Value::List>();
    EXPECT_EQ(colors.size(), 256U);
    EXPECT_EQ(colors.back(), Value("#ff0000"));
}

TEST(Open, AFileIsReadOnceHoweverOftenItIsNamed) {
    const ScratchFolder folder;
    const std::string file = put(folder / "two.ifs", two_systems);
    FileResolver resolver;
    resolver.open(file);
    std::filesystem::remove(file);
    EXPECT_EQ(resolver.open(put(folder / "a.toml", "[[layer]]\nfrom = 'two.ifs#2'")).pick("").kind, "ifs");
    EXPECT_THAT(resolver.files(), ElementsAre(file, folder / "a.toml"));
}

TEST(Open, NamedFilesAreFoundBesideTheSceneAndEmbedded) {
    const ScratchFolder folder;
    put(folder / "two.ifs", two_systems);
    put(folder / "two.map", "255 0 0\n0 0 255\n");
    const LoadedScene loaded =
        load(put(folder / "scene.toml", "[[layer]]\nkind = 'morph'\npalette = 'two.map'\n"
                                        "nodes = [{ file = 'two.ifs', entry = 2 }, { file = 'fern' }]"));
    EXPECT_EQ(loaded.files.size(), 3U);
    EXPECT_EQ(figure_of(loaded.prepared).palette, Palette({{1, 0, 0}, {0, 0, 1}}));

    const ScratchFolder elsewhere;
    save_scene(loaded.prepared, 0, elsewhere / "copy.toml");
    const LoadedScene copy = load(elsewhere / "copy.toml");
    EXPECT_EQ(copy.files.size(), 1U);
    EXPECT_TRUE(figure_of(copy.prepared, 1.5) == figure_of(loaded.prepared, 1.5));
}

TEST(Open, AnErrorInANamedFileNamesBothFiles) {
    const ScratchFolder folder;
    put(folder / "two.ifs", two_systems);
    const auto error_for = [&](std::string_view node) {
        const std::string scene =
            fmt::format("[[layer]]\nkind = 'morph'\nnodes = [{{ file = 'fern' }},\n{}]", node);
        return error_of([&] { load(put(folder / "scene.toml", scene)); });
    };
    EXPECT_THAT(error_for("{ file = 'two.ifs', entry = 3 }"),
                AllOf(HasSubstr("scene.toml:4: "), HasSubstr("two.ifs:3: ")));
    EXPECT_THAT(error_for("{ file = 'none.ifs' }"),
                AllOf(HasSubstr("scene.toml:4: "), HasSubstr("none.ifs: cannot read")));
    EXPECT_THAT(error_for("{ file = 'scene.toml' }"), HasSubstr("in a circle"));
    EXPECT_THAT(error_for("{ file = 'two.ifs', entyr = 2 }"),
                HasSubstr("scene.toml:4: unknown key 'entyr'; did you mean 'entry'?"));
}

TEST(Open, APngContainsItsScene) {
    const ScratchFolder folder;
    const Scene scene = bundled_scene("levy").scene;
    const Picture8 picture{{2, 1}, {1, 2, 3, 4, 5, 6, 7, 8}};
    EXPECT_TRUE(
        load(put(folder / "a.PNG", encode_png(picture, true, toml_from_scene(scene)))).prepared.scene ==
        scene);
    EXPECT_THAT(error_of([&] { load(put(folder / "b.png", encode_png(picture, true, ""))); }),
                HasSubstr("holds no scene"));
}

TEST(Gallery, HoldsEverySceneFileAndThePapersSystems) {
    std::vector<std::string> expected{"gallery.cmake", "shows"};
    for (const std::string_view name : gallery_names()) {
        expected.push_back(fmt::format("{}.toml", name));
    }
    EXPECT_THAT(names_in(source_folder() / "scenes"), testing::UnorderedElementsAreArray(expected));
    for (const auto& [name, system] :
         {std::pair("fern-1", fern_1()), {"fern-2", fern_2()}, {"tree-1", tree_1()}, {"tree-2", tree_2()}}) {
        EXPECT_EQ(difference(figure_of(bundled_scene(name)).system, system), 0) << name;
    }
}

TEST(Gallery, OnlyTheUnnaturalMorphFlattensItsLeaflets) {
    const auto leaflet_area = [](std::string_view name) {
        return std::abs(determinant(figure_of(bundled_scene(name), 2).system.maps[1].transform.linear, 2));
    };
    EXPECT_LT(leaflet_area("paper-unnatural"), 0.01);
    EXPECT_GT(leaflet_area("paper-growth"), 0.05);
}

/// The files in `saved/` are never edited: they are what users of a released format have on their disks.
TEST(Open, FormatOneReadsBackUnchanged) {
    for (const char* name : {"format-1-nets.toml", "format-1-lattice.toml", "format-1-lines.toml"}) {
        const Path path = source_folder() / "tests/formats/saved" / name;
        EXPECT_EQ(toml_from_scene(load(path).prepared.scene), read_text_file(path));
    }
    const LoadedScene loaded = load(source_folder() / "tests/formats/saved/format-1.toml");
    EXPECT_EQ(toml_from_scene(loaded.prepared.scene), read_text_file(loaded.files.front()));
    EXPECT_TRUE(load(source_folder() / "tests/formats/saved/format-1.png").prepared.scene ==
                loaded.prepared.scene);
}

} // namespace
} // namespace fernlight::test
