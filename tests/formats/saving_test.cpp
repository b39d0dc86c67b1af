// Every document that opens can be saved, and its paths name the same files wherever it is saved.

#include "formats/load.hpp"
#include "formats/picture_file.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "formats/toml.hpp"
#include "scene/keys.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

LoadedShow show_in(const Path& file) { return load_show({{file, ""}, {}}); }

constexpr std::string_view one_system = "a { .5 0 0 .5 0 0 1 .5 0 0 .5 1 1 1 }";

TEST(Saving, ASavedShowOpensEvenIfItExceedsTheLimitForTextFiles) {
    const ScratchFolder folder;
    put(folder / "large.toml",
        fmt::format("description = '{}'\n[[layer]]\nfrom = 'fern'", std::string(max_text_bytes / 2, 'x')));
    const Show show =
        show_in(put(folder / "set.toml",
                    "cue = [{ file = 'large.toml' }, { file = 'large.toml' }, { file = 'large.toml' }]"))
            .show;
    const std::string text = toml_from_show(show);
    ASSERT_GT(text.size(), max_text_bytes);
    EXPECT_TRUE(show_in(put(folder / "saved.toml", "# A remark.\n" + text)).show == show);
    resize_file(folder / "saved.toml", max_document_bytes + 1);
    EXPECT_THAT(error_of([&] { show_in(folder / "saved.toml"); }), HasSubstr("limit of 1024 MiB"));
}

TEST(Saving, APngHoldsASceneOfAnySize) {
    Scene scene = bundled_scene("fern").scene;
    scene.settings.set(keys::scene.description, std::string(2 * max_text_bytes + 1, 'x'));
    const ScratchFolder folder;
    const std::string file =
        put(folder / "a.png", encode_png(Picture8{{1, 1}, {1, 2, 3, 4}}, true, toml_from_scene(scene)));
    EXPECT_TRUE(open_source(file).pick("").scene == scene);
    EXPECT_THAT(read_picture(file).channels, ElementsAre(1, 2, 3, 4));
}

TEST(Saving, ALineMayHoldAnyNumberOfDotsOutsideItsKeys) {
    const Value numbers = Value::list_of(std::vector(2000, 0.5));
    const std::string dots = std::string(2000, '.') + " = \"";
    const Value tree = Value::Table{{"table", Value::Table{{"a", numbers}, {dots, dots}, {"b", 1}}},
                                    {"lines", dots + "\n" + dots}};
    EXPECT_TRUE(tree_from_toml(toml_from_tree(tree)) == tree);
    std::string key = "a = 1\n'#'";
    for (int i = 0; i < 100000; ++i) {
        key += ".','";
    }
    EXPECT_THAT(error_of([&] { tree_from_toml(key + " = 1"); }),
                HasSubstr("line 2: values are nested more than 32 deep"));
}

TEST(Paths, AreRelativeToTheFileAndNotToALinkToIt) {
    const ScratchFolder folder;
    create_directory(folder / "sets");
    put(folder / "sets/a.ifs", one_system);
    put(folder / "beside.ifs", one_system);
    put(folder / "sets/scene.toml", "[[layer]]\nfrom = 'a.ifs'");
    put(folder / "sets/set.toml",
        "cue = [{ file = 'a.ifs' }, { file = '../scene-link.toml' }, { file = 'beside.ifs' }]");
    create_symlink(Path("sets/scene.toml"), folder / "scene-link.toml");
    create_symlink(Path("sets/set.toml"), folder / "link.toml");
    EXPECT_THAT(show_in(folder / "link.toml").warnings, testing::IsEmpty());
}

TEST(Paths, MissingFilesOfACueAreFoundAgainWhereverTheShowIsSaved) {
    const ScratchFolder folder;
    create_directory(folder / "sets");
    const Path own = put(
        folder / "sets/set.toml",
        "[[cue]]\nfile = 'fern'\n[[cue]]\nfile = 'usb/a.ifs#a'\n[[cue]]\n[[cue.layer]]\nfrom = '../b.ifs'\n"
        "[[cue.layer]]\nkind = 'morph'\npalette = 'usb/a.map'\nnodes = [{ file = 'dragon' }, { file = "
        "'usb/a.ifs' }]");
    const LoadedShow loaded = show_in(own);
    ASSERT_EQ(loaded.warnings.size(), 2U);
    EXPECT_THAT(loaded.files, ElementsAre(own, folder / "sets/usb/a.ifs", folder / "sets/../b.ifs",
                                          folder / "sets/usb/a.map"));

    const Path copy = put(folder / "copy.toml", toml_from_show(loaded.show));
    const Path moved = put(folder / "moved.toml", toml_from_show(loaded.show, folder / "moved.toml"));
    EXPECT_TRUE(show_in(copy).show == loaded.show);
    const std::string at_home = toml_from_show(show_in(copy).show, own);
    EXPECT_THAT(at_home, AllOf(HasSubstr("\"usb/a.ifs#a\""), HasSubstr("\"../b.ifs\""),
                               Not(HasSubstr(folder.path().string()))));
    put(own, at_home);

    create_directory(folder / "sets/usb");
    put(folder / "sets/usb/a.ifs", one_system);
    put(folder / "sets/usb/a.map", "1 2 3");
    put(folder / "b.ifs", one_system);
    for (const Path& file : {own, copy, moved}) {
        EXPECT_THAT(show_in(file).warnings, testing::IsEmpty()) << file;
    }
}

} // namespace
} // namespace fernlight::test
