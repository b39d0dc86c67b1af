#include "core/color.hpp"
#include "formats/fractint_ifs.hpp"
#include "formats/load.hpp"
#include "formats/palette_files.hpp"
#include "formats/png.hpp"
#include "formats/toml.hpp"
#include "scene/attractor/system_value.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view collection = R"(Notes, which are not an entry.
comment { nor is this }
half-&-half { ; a } in a comment
  .5 0 0 .5 0
  0 2
  .5 0 0 .5 +1 1E0 6 }
solid(3d)
{ .5 0 0 0 .5 0 0 0 .5 0 0 0 1  .5 0 0 0 .5 0 0 0 .5 1 2 3 1 }
short { 1 2 3 }
wordy { 1 2
 x }
empty { ; nothing
}
negative { .5 0 0 .5 9 9 -.1  .5 0 0 .5 0 0 1  .5 0 0 .5 1 0 1 }
open { 1
)";

constexpr std::string_view gradients =
    "a {\ngradient:\n title=\"{;}\" index=0 color=255 index=200\n color=16711680\n"
    "opacity:\n index=100 color=0 }\nb { gradient: INDEX=-200 Color=65280 }\nc { }";
constexpr std::string_view gimp_gradient =
    "GIMP Gradient\nName: x\n2\n0 .25 .5 0 0 0 1 1 1 1 1 0 0\n.5 .75 1 1 0 0 1 0 0 1 1 0 1 0 0\n";
constexpr std::string_view gimp_palette =
    "GIMP Palette\nName: 2 of them\nColumns: 2\n# 1 2 3\n255 0 0\tRed 1\n0 16 0\n";

Ifs system_in(const Entry& entry) { return system_from_settings(entry.scene.layers.at(0).settings); }
std::string error_in(const Entry& entry) { return entry.error ? entry.error->what() : ""; }

std::vector<std::string> hex_of(const SrgbColors& colors) {
    std::vector<std::string> hex(colors.size());
    std::ranges::transform(colors, hex.begin(), hex_from_srgb);
    return hex;
}

TEST(FractintIfs, ABadEntryDoesNotHideTheOthers) {
    std::vector<Entry> entries = read_fractint_ifs(collection);
    ASSERT_EQ(entries.size(), 7U);
    EXPECT_EQ(entries[0].name, "half-&-half");
    EXPECT_EQ(system_in(entries[0]), system_of({{.5, 0, 0, .5, 0, 0, .25}, {.5, 0, 0, .5, 1, 1, .75}}));
    EXPECT_EQ(entries[1].name, "solid");
    EXPECT_EQ(system_in(entries[1]).maps[1].transform.offset, glm::dvec3(1, 2, 3));
    EXPECT_THAT(error_in(entries[2]), HasSubstr("line 9: the entry has 3 numbers, but each map needs 7"));
    EXPECT_THAT(error_in(entries[3]), HasSubstr("line 11: 'x' is not a number"));
    EXPECT_THAT(error_in(entries[4]), HasSubstr("line 12: the entry has no maps"));
    EXPECT_EQ(system_in(entries[5]).maps[0].probability, 0);
    EXPECT_EQ(entries[5].warnings.size(), 1U);
    EXPECT_THAT(error_in(entries[6]), HasSubstr("line 15: the entry is not closed"));
}

TEST(FractintIfs, CommasMayBeDecimalMarksOrSeparators) {
    for (const char* text :
         {"a { 0,5 0 0 0,25 1 0 1 }", "a { 0.5, 0, 0, 0.25, 1, 0, 1 }", "a { 0.5,0,0,0.25,1,0,1 }"}) {
        EXPECT_EQ(system_in(read_fractint_ifs(text).front()), system_of({{.5, 0, 0, .25, 1, 0, 1}})) << text;
    }
}

TEST(FractintIfs, WhatIsWrittenReadsBackExactly) {
    for_many_seeds([](Random& random) {
        const Ifs system = arbitrary_system(random.chance(0.5) ? 2 : 3, 1 + random.below(60), random);
        EXPECT_EQ(system_in(read_fractint_ifs(write_fractint_ifs("a {b}; (3D)\n", system)).at(0)), system);
    });
}

TEST(FractintMap, ReadsRowsAmongFreeText) {
    EXPECT_THAT(
        hex_of(read_fractint_map("256 shades of red\n255 0 0 the first\n\n 257\t2 3\n4,5,6\nBy someone\n")),
        ElementsAre("#ff0000", "#010203", "#040506"));
    EXPECT_THAT(error_of([] { read_fractint_map("1 2 3\nl0 5 6\n7 8 9"); }),
                HasSubstr("line 2: a colour must be"));
    EXPECT_THAT(error_of([] { read_fractint_map("Only words.\n"); }), HasSubstr("no colours"));
    EXPECT_THAT(error_of([] { read_fractint_map("1 2 3\n4 5\n"); }),
                HasSubstr("line 2: a colour must be three whole numbers"));
}

TEST(GimpPalette, SkipsItsHeaderAndComments) {
    EXPECT_THAT(hex_of(read_gimp_palette(gimp_palette)), ElementsAre("#ff0000", "#001000"));
    EXPECT_THAT(error_of([] { read_gimp_palette("GIMP Palette\n300 0 0"); }),
                HasSubstr("line 2: a colour must be three whole numbers"));
}

TEST(GimpGradient, BlendsInRgbAndAroundTheHues) {
    const std::vector<std::string> hex = hex_of(read_gimp_gradient(gimp_gradient));
    EXPECT_EQ(hex[0], "#000000");
    EXPECT_EQ(hex[51], "#666666");
    EXPECT_EQ(hex[191], "#02ff00"); // From red to blue by way of green.
    EXPECT_EQ(hex[255], "#0000ff");
    EXPECT_THAT(error_of([] { read_gimp_gradient("GIMP Gradient\n2\n0 .5 1 0 0 0 1 1 1 1 1 0 0"); }),
                HasSubstr("declares 2"));
}

TEST(UltraFractalGradient, ColoursAreBlueGreenRedAndIndicesWrapAround) {
    const std::vector<Entry> entries = read_ultra_fractal_gradients(gradients);
    ASSERT_EQ(entries.size(), 3U);
    const auto& colors = entries[0].palette.as<Value::List>();
    EXPECT_EQ(colors[0], Value("#ff0000"));
    EXPECT_EQ(colors[200], Value("#0000ff"));
    EXPECT_EQ(colors[100], colors[300]);
    EXPECT_EQ(entries[1].palette.as<Value::List>()[7], Value("#00ff00"));
    EXPECT_THAT(error_in(entries[2]), HasSubstr("no colours"));
}

TEST(Toml, VeryDeepNestingIsRefused) {
    std::string dotted;
    for (int part = 0; part < 200000; ++part) {
        dotted += "a.";
    }
    for (const std::string& text :
         {dotted + "a = 1", "[" + dotted + "a]", "a = " + std::string(100000, '[')}) {
        EXPECT_THAT(error_of([&] { tree_from_toml(text); }), HasSubstr("line 1"));
    }
}

/// Any damage must give a scene or an `Error` that names the file: nothing else may be thrown.
TEST(Readers, SurviveEveryTruncationAndRandomDamage) {
    const ScratchFolder folder;
    const std::string png = encode_png(Picture8{{1, 1}, {1, 2, 3, 4}}, false, std::string(triangle_scene));
    Random random(1);
    for (const auto& [name, sample] :
         {std::pair("a.ifs", collection),
          {"a.ugr", gradients},
          {"a.ggr", gimp_gradient},
          {"a.gpl", gimp_palette},
          {"a.map", "1 2 3 x\n300 5 6\n"},
          {"a.toml", triangle_scene},
          {"d.toml", "[[layer]]\nkind='quadtree'\nrules='S #fff -> .5: S S/3 S S | .5: S S S S'\n"},
          {"a.l", "a {\nAngle 6\nAxiom c3F\nF=[@iq3+F]\\\\20D|!F\n}"},
          {"b.toml",
           "[[layer]]\nkind='rgs'\ngenerator=[[0,0,0.5,0.4],[1,0,0.5,0.4,-1]]\nlanguage='(1|[^1]{2})*'\n"},
          {"c.toml",
           "[[layer]]\nkind='grammar'\naxiom='S'\nrules={S='LLL',L={LABL=0.5,LBAL=0.5}}\ndepth=2.5\n"},
          {"a.png", png}}) {
        for (std::size_t trial = 0; trial < 2 * sample.size(); ++trial) {
            std::string bytes(sample.substr(0, trial));
            if (trial >= sample.size()) {
                bytes[random.below(bytes.size())] = random.chance(0.5) ? sample[random.below(sample.size())]
                                                                       : static_cast<char>(random.bits());
            }
            try {
                EXPECT_EQ(load_scene({{put(folder / name, bytes), ""}, {}}).prepared.models.size(), 1U);
            } catch (const Error& error) {
                EXPECT_THAT(error.what(), HasSubstr(name));
            }
        }
    }
}

} // namespace
} // namespace fernlight::test
