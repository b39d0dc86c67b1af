#include "core/text.hpp"
#include "formats/json.hpp"
#include "support/checks.hpp"
#include "support/nets.hpp"
#include "support/program.hpp"

#include <span>

namespace fernlight::test {
namespace {

Value first_entry(const std::string& json) {
    return tree_from_json(json).find("entries")->as<Value::List>().at(0);
}

TEST(PetriInfo, MatchesTheModelCheckingContestWithinAGibibyte) {
    const std::vector<Path> files = corpus_files("pnml");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    const Path corpus = files.front().parent_path().parent_path();
    const std::string table = read_text_file(corpus / "STATE_SPACES.tsv");
    const std::vector<std::string_view> rows = split(trim(table), '\n');
    const std::vector<std::string_view> keys = split(rows.front(), '\t');
    for (const std::string_view row : std::span(rows).subspan(1)) {
        const std::vector<std::string_view> cells = split(row, '\t');
        const ProcessResult result = run_fernlight({"info", corpus / cells[0], "--json"});
        const Value facts = first_entry(result.output);
        for (std::size_t i = 1; i < keys.size(); ++i) {
            EXPECT_EQ(facts.find(keys[i])->brief(), cells[i] == "+inf" ? "nothing" : lowercase(cells[i]))
                << row;
        }
        EXPECT_EQ(*facts.find("bounded"), Value(cells[1] != "+inf")) << row;
        EXPECT_LT(result.peak_memory, 1024 * mebibyte) << row;
    }
}

TEST(PetriInfo, DistinguishesUndecidedFromInfinite) {
    const std::string capped = output_of({"info", "firewheel", "--set", "layer.1.max_states=10"});
    EXPECT_THAT(capped, AllOf(testing::ContainsRegex("states +undecided"),
                              testing::ContainsRegex("bounded +true"), HasSubstr("p8 + p9 = 2")));
    EXPECT_THAT(output_of({"info", "paper-quadrangle"}),
                AllOf(testing::ContainsRegex("states +infinite"), testing::ContainsRegex("live +true")));
    EXPECT_TRUE(first_entry(output_of({"info", "firewheel", "--json", "--set", "layer.1.max_states=10"}))
                    .find("live")
                    ->is_null());
}

TEST(PetriCommands, ANetExportsAsPnmlAndAZoomedPictureGetsAHintAboutTokens) {
    const ScratchFolder folder;
    output_of({"convert", "firewheel", "-o", folder / "ring.pnml", "--set", "layer.1.marking.p2=1"});
    EXPECT_EQ(*first_entry(output_of({"info", folder / "ring.pnml", "--json"})).find("states"), Value(165));
    EXPECT_THAT(run_fernlight({"convert", "fern", "-o", folder / "fern.pnml"}).errors,
                HasSubstr("cannot hold a layer of kind 'ifs'"));

    const ProcessResult result =
        run_fernlight({"render", put(folder / "a.toml", net_scene("escape", gasket_net, "view.height = 8")),
                       "-o", folder / "a.png", "--size", "32x32"});
    EXPECT_THAT(result.errors, HasSubstr("whole tokens"));
    output_of({"render", folder / "a.png", "-o", folder / "b.png", "--size", "32x32"});
    EXPECT_EQ(read_file(folder / "a.png", mebibyte), read_file(folder / "b.png", mebibyte));
}

} // namespace
} // namespace fernlight::test
