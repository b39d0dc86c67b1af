#include "formats/json.hpp"
#include "formats/picture_file.hpp"
#include "support/checks.hpp"
#include "support/lattices.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

#include <cstring>

namespace fernlight::test {
namespace {

Value::List runs_of(const Arguments& arguments) { return json_of(arguments).find("runs")->as<Value::List>(); }

TEST(Evolve, ThePapersSearchConvergesAndItsSceneScoresThree) {
    const ScratchFolder folder;
    const std::string scene = folder / "found.toml";
    const Value::List runs =
        runs_of({"evolve", "--fitness", "symmetric", "--runs", "3", "--json", "-o", scene});
    ASSERT_EQ(runs.size(), 3U);
    for (const Value& run : runs) {
        EXPECT_EQ(*run.find("fitness"), Value(3));
        EXPECT_GE(run.find("generations")->as<std::int64_t>(), 1);
        EXPECT_EQ(run.find("genes")->as<Value::List>().size(), 9U);
    }

    output_of({"render", scene, "-o", folder / "a.npy", "--set", "layer.1.size=[40,40]", "--set",
               "layer.1.start_step=100"});
    const std::string bytes = read_file(folder / "a.npy", mebibyte);
    EXPECT_THAT(bytes.substr(0, 128), AllOf(HasSubstr("'<f4'"), HasSubstr("(40, 40, 3, )")));
    std::vector<float> items(40 * 40 * 3);
    std::memcpy(items.data(), &bytes[bytes.size() - 4 * items.size()], 4 * items.size());
    const double b = runs[0].find("genes")->as<Value::List>()[0].number().value_or(0);
    EXPECT_EQ(cells_from({{40, 40, 3}, items}).paper_score(b), 3);
}

TEST(Evolve, ShowsAHistogramBesideThePapersFigure) {
    EXPECT_THAT(
        output_of({"evolve", "--fitness", "Symmetric", "--runs", "2", "--seed", "4"}),
        AllOf(HasSubstr("2 of 2 runs succeeded"), HasSubstr("about 50 generations"), HasSubstr("  #")));
}

TEST(Evolve, AnOrnamentIsTheSameForASeedAndPlaysAtAnySize) {
    const ScratchFolder folder;
    for (const char* name : {"a.toml", "b.toml"}) {
        EXPECT_GT(runs_of({"evolve", "-o", folder / name, "--json", "--set", "name=found"})[0]
                      .find("fitness")
                      ->number(),
                  0.88);
    }
    EXPECT_EQ(read_text_file(folder / "a.toml"), read_text_file(folder / "b.toml"));
    output_of({"render", folder / "a.toml", "-o", folder / "a.png", "--size", "96x54", "--set",
               "layer.1.size=[301,77]"});
    EXPECT_GT(lit_share(read_png(folder / "a.png")), 0.3);
}

TEST(Evolve, FindsAPatternThatResemblesAJpeg) {
    const ScratchFolder folder;
    const std::string target = folder / "cible à viser.JPG";
    tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i",
                 "color=s=96x96,format=gray,geq=lum='128+100*cos(hypot(X-47.5,Y-47.5)/7)'", "-frames:v", "1",
                 target});
    EXPECT_TRUE(runs_of({"evolve", "--target", target, "-o", folder / "a.toml", "--json", "--set",
                         "layer.1.palette=silver"})[0]
                    .find("succeeded")
                    ->as<bool>());
    output_of({"render", folder / "a.toml", "-o", folder / "a.png", "--size", "96x96", "--set",
               "layer.1.relief=0"});
    const Picture8 wanted = read_picture(target);
    Picture8 negative = wanted;
    std::ranges::transform(wanted.channels, negative.channels.begin(),
                           [](std::uint8_t level) { return 255 - level; });
    const Picture8 found = read_png(folder / "a.png");
    EXPECT_LT(2 * mean_difference(found, wanted), mean_difference(found, negative));
}

TEST(Evolve, RefusesBadInputBeforeSearching) {
    const ScratchFolder folder;
    const std::string out = folder / "a.toml";
    for (const auto& [status, arguments, message] :
         {std::tuple(2, Arguments{"--fitness", "pretty"}, "--fitness"),
          {2, {"--runs", "0"}, "--runs"},
          {2, {"--fitness", "rings", "--genes", "9"}, "--genes works only with"},
          {2, {"-o", folder / "a.png"}, "saved as .toml"},
          {1, {"-o", out, "--set", "layer.1.terrace=1"}, "did you mean 'terraces'"},
          {1, {"-o", folder / "absent/a.toml"}, "absent/a.toml"},
          {1,
           {"-o", out, "--target", put(folder / "b.png", "text")},
           "b.png: this is neither a PNG nor a JPEG"}}) {
        Arguments command = arguments;
        command.insert(command.begin(), "evolve");
        const ProcessResult result = run_fernlight(command);
        EXPECT_EQ(result.status, status) << message;
        EXPECT_THAT(result.errors, HasSubstr(message));
    }
    EXPECT_THAT(names_in(folder.path()), ElementsAre("b.png"));
}

} // namespace
} // namespace fernlight::test
