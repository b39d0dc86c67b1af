#include "scene/attractor/system_value.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

const Value& member(const Value& table, std::string_view key) {
    const Value* found = table.find(key);
    if (found == nullptr) {
        fail("there is no '{}'", key);
    }
    return *found;
}

Value::List entries_of(const Arguments& arguments) {
    return member(json_of(arguments), "entries").as<Value::List>();
}

TEST(Info, ListsEveryEntryWithItsFactsOrItsError) {
    const ScratchFolder folder;
    const std::string file =
        put(folder / "a.ifs", "b\xE4"
                              "d { 2 0 0 2 1 0 1 }\ngood { .5 0 0 .5 0 0 1 .5 0 0 .5 1 0 1 }");
    const Value::List entries = entries_of({"info", file, "--json"});
    ASSERT_EQ(entries.size(), 2U);
    EXPECT_EQ(member(entries[0], "name"), Value("bäd"));
    EXPECT_THAT(member(entries[0], "error").as<std::string>(),
                HasSubstr("a.ifs:1: the system is not contractive"));
    EXPECT_EQ(member(entries[1], "kind"), Value("ifs"));
    EXPECT_EQ(member(entries[1], "mean"), Value::list_of({1, 0}));
    EXPECT_THAT(output_of({"info", file}), HasSubstr("2D, 2 maps"));
    EXPECT_EQ(run_fernlight({"info", file, "--entry", "1"}).status, 1);
}

TEST(MorphCommand, BuildsASceneWhoseMapsInfoReports) {
    const ScratchFolder folder;
    output_of({"convert", "fern-2", "-o", folder / "fern.ifs"});
    output_of({"morph", "fern-1", folder / "fern.ifs#Fern_2", "tree-2", "-o", folder / "m.toml", "--set",
               "layer.1.normalize=false", "--set", "layer.1.seconds=2"});
    std::filesystem::remove(folder / "fern.ifs");
    const auto maps_at = [&](const char* time) {
        return member(entries_of({"info", folder / "m.toml", "--json", "--time", time}).at(0), "maps");
    };
    EXPECT_EQ(maps_at("0"), rows_of(fern_1()));
    EXPECT_EQ(maps_at("4"), rows_of(tree_2()));
    EXPECT_NEAR(maps_at("1").as<Value::List>()[3].as<Value::List>()[3].as<double>(), 0.25, 1e-12);
}

TEST(Convert, IsStableAndWritesPalettes) {
    const ScratchFolder folder;
    output_of({"convert", "demo", "-o", folder / "a.toml"});
    output_of({"convert", folder / "a.toml", "-o", folder / "b.toml"});
    EXPECT_EQ(read_text_file(folder / "a.toml"), read_text_file(folder / "b.toml"));
    output_of({"convert", "fern", "-o", folder / "a.map", "--set", "layer.1.palette=['#ff0000', '#0000ff']"});
    EXPECT_THAT(read_text_file(folder / "a.map"),
                AllOf(testing::StartsWith("255   0   0\n"), testing::EndsWith("  0   0 255\n")));
}

TEST(List, NamesScenesAndPalettesAndTheReferenceIsCurrent) {
    EXPECT_THAT(output_of({"list"}), AllOf(HasSubstr("demo "), HasSubstr("paper-extension ")));
    EXPECT_THAT(output_of({"list", "--palettes"}), HasSubstr("moss\n"));
    EXPECT_EQ(output_of({"list", "--keys"}), read_text_file(source_folder() / "docs/keys.md"))
        << "regenerate it with: build/fernlight list --keys > docs/keys.md";
}

TEST(Doctor, NamesTheDeviceAndWhatIsMissing) {
    const ProcessResult result = run_fernlight({"doctor"}, {"PATH=/nowhere"});
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.output,
                AllOf(HasSubstr("device 0"), HasSubstr("passed a test render"), HasSubstr("install ffmpeg")));
}

TEST(Bench, RunsThePeerAndCountsEveryPoint) {
    const Value report =
        json_of({"bench", "--json", "--samples", "400k", "--size", "160x90", "--cue-changes", "2"});
    EXPECT_FALSE(member(report, "device").as<std::string>().empty());
    const auto& cases = member(report, "cases").as<Value::List>();
    EXPECT_EQ(member(member(cases.at(0), "peer"), "name"), Value("flam3-render"));
    EXPECT_EQ(member(cases.at(0), "points"), Value(400000));
    EXPECT_EQ(member(cases.at(2), "points_in_view"), member(cases.at(2), "points"));
    EXPECT_EQ(member(member(cases.at(cases.size() - 8), "peer"), "name"), Value("cfdg"));
    EXPECT_EQ(member(cases.at(cases.size() - 9), "cue_changes"), Value(2));
}

TEST(ExitCodes, AreTwoForWrongUsageAndOneForBadInput) {
    const ScratchFolder folder;
    const std::string png = folder / "a.png";
    const auto expect = [](int status, const Arguments& arguments, const char* message) {
        const ProcessResult result = run_fernlight(arguments);
        EXPECT_EQ(result.status, status) << message;
        EXPECT_THAT(result.errors, HasSubstr(message));
        EXPECT_EQ(result.output, "");
    };
    expect(2, {"render", "fern"}, "--output");
    expect(2, {"--nonsense"}, "--nonsense");
    expect(2, {"render", "fern", "-o", png, "--size", "0x5"}, "WIDTHxHEIGHT");
    expect(2, {"render", "fern", "-o", png, "--samples", "-3"}, "number of points");
    expect(2, {"render", "fern", "-o", png, "--time", "nan"}, "--time");
    expect(2, {"render", "fern", "-o", png, "--set", "seed"}, "key=value");
    expect(2, {"render", "fern", "-o", folder / "a.bmp"}, ".png, .jpg, .exr");
    expect(2, {"render", "fern", "-o", folder / "%d.png", "--frames", "5:5"}, "A:B");
    expect(2, {"render", "fern", "-o", folder / "a.mp4", "--size", "63x48"}, "--size 64x48");
    expect(2, {"render", "fern", "-o", folder / "a.mp4", "--alpha"}, "no alpha");
    expect(2, {"morph", "fern", "-o", folder / "a.toml"}, "FILES");
    expect(1, {"render", "{}%s.toml", "-o", png}, "{}%s.toml: cannot read");
    expect(1, {"render", "fern", "-o", png, "--set", "layer.1.opacty=1"}, "did you mean 'opacity'");
    expect(1, {"render", "fern", "-o", png, "--device", "99"}, "no device 99");
    expect(1, {"render", "fern", "-o", folder / "a.exr", "--size", "16384x16384"}, "too large");
    expect(2, {"render", "fern", "-o", png, "--size", "65537x10"}, "from 1 to 65536");
    expect(2, {"render", "fern", "-o", folder / "a.exr", "--tile", "512"}, "for PNGs");
    expect(2, {"render", "fern", "-o", folder / "%d.png", "--part", "3/2"}, "K/N");
    expect(2, {"render", "fern", "-o", folder / "a.mp4", "--resume"}, "frame%05d.png");
    expect(1, {"render", "fern", "-o", folder / "none/a.png"}, "folder does not exist");
    expect(1, {"fern"}, "works without a display");
    EXPECT_THAT(names_in(folder.path()), testing::IsEmpty());
    EXPECT_THAT(output_of({"--help"}), HasSubstr("render"));
}

} // namespace
} // namespace fernlight::test
