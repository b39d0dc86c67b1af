#include "formats/png.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace fernlight::test {
namespace {

TEST(Learn, AnAutomatonIsSavedAsJsonGraphvizAndAScene) {
    const ScratchFolder folder;
    const std::string words = source_folder() / "examples/words.txt";
    const Value found = json_of({"learn", "automaton", words, "--json", "-o", folder / "a.dot"});
    EXPECT_EQ(*found.find("alphabet"), Value(Value::List{"1", "2", "3", "4"}));
    EXPECT_EQ(*found.find("states"), Value(3));
    EXPECT_EQ(*found.find("accepting"), Value(Value::List{0, 1}));
    EXPECT_EQ(found.find("next")->as<Value::List>().at(1), Value(Value::List{2, 2, 1, 1}));
    EXPECT_THAT(read_text_file(folder / "a.dot"),
                AllOf(HasSubstr("1 [shape=doublecircle]"), HasSubstr("1 -> 1 [label=\"3 4\"]")));

    output_of({"learn", "automaton", words, "-o", folder / "a.toml"});
    EXPECT_THAT(output_of({"info", "paper-tree", "--set", "layer.1.language=''", "--set",
                           "layer.1." + read_text_file(folder / "a.toml")}),
                testing::ContainsRegex("segments +766"));
}

TEST(Learn, AFigureIsLearnedFromItsExportsAndCanBeDrawnDeeper) {
    const ScratchFolder folder;
    for (const char* name : {"tree.svg", "tree.npy"}) {
        output_of({"render", "paper-tree", "--set", "layer.1.depth=5", "-o", folder / name});
        EXPECT_EQ(
            *json_of({"learn", "figure", folder / name, "--json", "-o", folder / "tree.toml"}).find("depth"),
            Value(5));
        EXPECT_THAT(output_of({"info", folder / "tree.toml", "--set", "layer.1.depth=8"}),
                    testing::ContainsRegex("segments +766"));
    }
    const ProcessResult failed = run_fernlight(
        {"learn", "figure", put(folder / "a.csv", "0,0,1,0\n1,0,2,1\n2,1,3,7"), "-o", folder / "a.toml"});
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.errors, HasSubstr("0% of it was explained"));
    EXPECT_FALSE(is_file(folder / "a.toml"));
}

TEST(Learn, APictureOfATriangleIsRenderedExactlyAtFourTimesTheSize) {
    const ScratchFolder folder;
    const auto triangle = [](int x, int y) { return glm::dvec3((x & y) == 0 ? 1 : 0); };
    const Value facts =
        json_of({"learn", "picture", put(folder / "a.png", encode_png(painted(64, triangle), false, "")),
                 "--json", "-o", folder / "a.toml"});
    EXPECT_EQ(*facts.find("rules"), Value(1));
    output_of({"render", folder / "a.toml", "--size", "256x256", "-o", folder / "b.png"});
    EXPECT_EQ(read_png(folder / "b.png").channels, painted(256, triangle).channels);
}

} // namespace
} // namespace fernlight::test
