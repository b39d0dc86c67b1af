#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace fernlight::test {
namespace {

Value first_entry(Arguments arguments) {
    arguments.insert(arguments.begin(), {"info", "--json"});
    return json_of(arguments).find("entries")->as<Value::List>().at(0);
}

TEST(LineCommands, ListSegmentsAndWriteSvgThatAnotherProgramDrawsAlike) {
    const ScratchFolder folder;
    output_of({"render", "paper-tree", "-o", folder / "tree.npy"});
    const std::string npy = read_file(folder / "tree.npy", mebibyte);
    EXPECT_THAT(npy, HasSubstr("'<f4', 'fortran_order': False, 'shape': (766, 4, )"));
    EXPECT_EQ(npy.size(), 128U + 766 * 16);

    for (const char* file : {"tree.svg", "own.png"}) {
        output_of(
            {"render", "paper-tree", "--size", "400x300", "--set", "finish.glow=0", "-o", folder / file});
    }
    tool_output({"rsvg-convert", "--background-color", "black", "--output", folder / "theirs.png",
                 folder / "tree.svg"});
    EXPECT_LT(mean_difference(read_png(folder / "theirs.png"), read_png(folder / "own.png")), 2.5);
    EXPECT_GT(lit_share(read_png(folder / "theirs.png")), 0.02);
    output_of({"render", "frost", "--frames", "0:2", "-o", folder / "frames/%d.svg"});
    EXPECT_THAT(names_in(folder / "frames"), ElementsAre("0.svg", "1.svg"));
}

TEST(LineCommands, InfoConvertAndMorphWork) {
    const Value island =
        first_entry({"paper-island", "--set", "layer.1.depth=1", "--string", "LLLL", "--prefix", "LLLL"});
    EXPECT_NEAR(island.find("string_probability")->as<double>(), 0.33, 1e-9);
    EXPECT_NEAR(island.find("prefix_probability")->as<double>(), 0.67, 1e-9);
    EXPECT_EQ(run_fernlight({"info", "koch", "--string", "L"}).status, 2);

    const ScratchFolder folder;
    output_of({"convert", "koch", "-o", folder / "koch.ifs"});
    output_of({"convert", folder / "koch.ifs", "--to", "rgs", "--set", "layer.1.palette=gold", "-o",
               folder / "koch.toml"});
    EXPECT_NEAR(first_entry({folder / "koch.toml"}).find("similarity_dimension")->as<double>(), 1.26186,
                1e-5);
    for (const auto& [other, kind] : {std::pair("paper-tree", "rgs"), {"fern", "morph"}}) {
        output_of({"morph", "koch", other, "-o", folder / "morph.toml"});
        EXPECT_EQ(*first_entry({folder / "morph.toml"}).find("kind"), Value(kind));
    }
}

TEST(LineCommands, MemoryDoesNotGrowWithTheSegments) {
    const ScratchFolder folder;
    const auto memory_at = [&](const char* depth) {
        return run_fernlight({"render", "koch", "--size", "320x180", "--set", "layer.1.detail=0", "--set",
                              depth, "-o", folder / "a.png"})
            .peak_memory;
    };
    EXPECT_LT(memory_at("layer.1.depth=11"), memory_at("layer.1.depth=9") + 24 * mebibyte);
}

} // namespace
} // namespace fernlight::test
