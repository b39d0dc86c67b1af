#include "formats/flame/flame_file.hpp"
#include "formats/load.hpp"
#include "formats/save.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "support/checks.hpp"
#include "support/flames.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

constexpr std::string_view one_xform =
    "<xform weight='1' julian='0.5' julian_power='3' coefs='1 2 3 4 5 6'/>";

Settings settings_of_flame(std::string_view text) {
    return scene_of_flame(text).scene.layers.front().settings;
}

std::string warnings_of(std::string_view text) {
    const Entry entry = read_flames(text).front();
    std::string all;
    for (const Error& warning : entry.warnings) {
        all += warning.what();
    }
    return all;
}

TEST(FlameFiles, EachDialectGivesTheSameFlame) {
    const Settings plain = settings_of_flame(flame_text("", one_xform));
    EXPECT_EQ(plain.get(keys::ifs.maps), Value(Value::List{Value::list_of({1, -3, -2, 4, 5, -6, 1})}));
    for (const char* xform : {"<XFORM Weight='1,0' Julian='0,5' JULIAN_POWER='3' coefs='1 2 3 4 5 6' "
                              "flatten='1' name='a' chaos='1 '/>",
                              "<xform weight='1' color='0 0' coefs='1 2 3 4 5 6' post='1 0 0 1 0 "
                              "0'><variationGroup jwf_julian='0.5' jwf_julian_power='3'/></xform>"}) {
        EXPECT_TRUE(settings_of_flame(flame_text("", xform)) == plain) << xform;
        EXPECT_EQ(warnings_of(flame_text("cam_pitch='0.0' red_curve='0 0 0.5 0.5 1 1'", xform)), "");
    }
    for (const auto& [old, present] : {std::pair("var1='2'", "spherical='1'"),
                                       {"var='0.5 0 2'", "linear3D='0.5' spherical3D='2'"},
                                       {"Mobius='1' Mobius_Re_A='2'", "mobius='1' Re_A='2'"},
                                       {"plotmode='off'", "opacity='0'"},
                                       {"symmetry='0.5'", "color_speed='0.25' animate='0'"}}) {
        const auto with = [](const char* words) {
            return settings_of_flame(flame_text("", fmt::format("<xform weight='1' {}/>", words)));
        };
        EXPECT_TRUE(with(old) == with(present)) << old;
    }
}

TEST(FlameFiles, OneBadFlameHidesNoOtherAndEachFaultHasItsLine) {
    const std::string good = flame_text("name='good'", one_xform);
    const std::vector<Entry> entries =
        read_flames("<!-- <flame> -->\n<flame>\n<xform coefs='1 2'/></flame>\n<flame/>\n<flame>\n<xform "
                    "weight='nan'/></flame>\n<flame>\n<xform>\n" +
                    good + "</Flames>");
    ASSERT_EQ(entries.size(), 5);
    for (int i = 0; const auto& [line, cause] :
                    {std::pair(3, "needs 6 numbers"), {4, "no maps"}, {6, "'nan'"}, {8, "well-formed"}}) {
        const Error error = entries[i++].error.value_or(Error({}, ""));
        EXPECT_EQ(error.where().line, line) << cause;
        EXPECT_THAT(error.cause(), HasSubstr(cause));
    }
    EXPECT_TRUE(entries.back().name == "good" && !entries.back().error);
    for (std::size_t size = 7; size < 150; ++size) {
        EXPECT_TRUE(read_flames(good.substr(0, size)).front().error);
    }
    EXPECT_THAT(error_of([] { read_flames("<flames/>"); }), HasSubstr("no <flame>"));
    EXPECT_THAT(error_of([] { scene_of_flame(flame_text("scale='0'", one_xform)); }),
                HasSubstr("shows nothing"));
}

TEST(FlameFiles, WhatIsUnknownIsNamed) {
    EXPECT_THAT(warnings_of(flame_text("cam_pitch='0.3' gamma='1000'",
                                       "<xform weight='1' crackle='1'><motion/></xform><shading/>")),
                HasSubstr("<motion>, <shading>, cam_pitch, crackle, gamma beyond 100"));
}

TEST(FlameFiles, PalettesComeInEverySpelling) {
    const auto flame_with = [](std::string_view attributes, std::string_view element) {
        return fmt::format("<flame {}>{}{}</flame>", attributes, one_xform, element);
    };
    const auto first_color = [&](std::string_view attributes, std::string_view element) {
        return settings_of_flame(flame_with(attributes, element))
            .get(keys::ifs.palette)
            .as<Value::List>()
            .front();
    };
    for (const char* element :
         {"<palette format='RGB'>FF80\n00000000</palette>", "<palette format='RGBA'>00ff8000</palette>",
          "<colors count='1' data='00FF8000'/>", "<color index='0' rgb='255 127.8 0'/>"}) {
        EXPECT_EQ(first_color("", element), Value("#ff8000")) << element;
    }
    EXPECT_THAT(warnings_of(flame_with("", "")), HasSubstr("no palette"));
    const ScratchFolder folder;
    setenv("flam3_palettes", (folder / "all.xml").c_str(), 1);
    EXPECT_THAT(warnings_of(flame_with("palette='7'", "")), HasSubstr("palette 7 is not in"));
    put(folder / "all.xml", "<palettes><palette number='7' data='00ff8000'/></palettes>");
    EXPECT_EQ(first_color("palette='7' hue='0.333333'", ""), Value("#00ff80"));
    unsetenv("flam3_palettes");
}

TEST(FlameFiles, AWrittenFlameReadsBackAndKeepsItsNameAsText) {
    const ScratchFolder folder;
    const PreparedScene scene = scene_of("description = ''\nname = '<a & \"b\">'" +
                                         std::string(flame_scene.substr(flame_scene.find('\n'))));
    save_scene(scene, 0, folder / "Ä b.FLAME");
    const LoadedScene loaded = load_scene({{folder / "Ä b.FLAME", ""}, {}});
    EXPECT_EQ(loaded.title, "<a & \"b\">");
    EXPECT_TRUE(loaded.warnings.empty());
    Settings expected;
    Settings found;
    store_flame(expected, flaming_of(scene).pose.flame);
    store_flame(found, flaming_of(loaded.prepared).pose.flame);
    for (const Parameter* key : {&keys::ifs.maps, &keys::ifs.colors, &keys::ifs.final, &keys::ifs.rotate}) {
        EXPECT_EQ(found.get(*key), expected.get(*key)) << key->key;
    }
    EXPECT_NEAR(loaded.prepared.view(0, 0, 2).height / scene.view(0, 0, 2).height, 1, 1e-6);
    EXPECT_THAT(error_of([&] { save_scene(scene, 0, folder / "a.ifs"); }), HasSubstr("cannot hold a flame"));
    EXPECT_THAT(error_of([&] { save_scene(bundled_scene("spruce"), 0, folder / "a.flam3"); }),
                HasSubstr("3D"));
}

TEST(FlameScenes, MistakesAreNamedAndAWeightHasAPath) {
    for (const auto& [line, message] :
         {std::pair("xforms = [{ jullian = 1 }, {}, {}]", "did you mean 'julian'"),
          {"xforms = [{}]", "1 tables"},
          {"final = { curl_c1 = 1 }", "add curl = 1"},
          {"final = { post = [1] }", "6 numbers"},
          {"frame = [0, 0, 0, 1]", "above 0"},
          {"symmetry = 2\nlanguage = 'a*'", "no 'language'"}}) {
        EXPECT_THAT(error_of([&] { scene_of(fmt::format("{}{}", triangle_scene, line)); }),
                    HasSubstr(message));
    }
    const ScratchFolder folder;
    const PreparedScene scene = load_scene({{put(folder / "a.toml", flame_scene), ""},
                                            {"layer.1.xforms.2.julian=0.25", "layer.1.xforms.1.disc=2"}})
                                    .prepared;
    EXPECT_EQ(flaming_of(scene).pose.flame.xforms[1].terms.front().weight, 0.25);
    EXPECT_EQ(flaming_of(scene).pose.flame.xforms[0].terms.back().variation->name, "disc");
}

TEST(FlameScenes, FormatOneOpensWhole) {
    const Path path = source_folder() / "tests/formats/saved/format-1-flames.toml";
    EXPECT_EQ(toml_from_scene(load_scene({{path, ""}, {}}).prepared.scene), read_text_file(path));
}

TEST(FlameFiles, TheCorpusOpensAndItsVariationsAreKnown) {
    const std::vector<Path> files = corpus_files("flame");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    std::vector<std::string> refused;
    int warned = 0;
    for (const Path& file : files) {
        const Source source = open_source(file);
        for (std::size_t i = 0; i < source.entries.size(); ++i) {
            if (source.entries[i].error) {
                refused.push_back(file.filename());
            } else {
                warned += load_entry(source, i).warnings.empty() ? 0 : 1;
            }
        }
    }
    EXPECT_THAT(refused, ElementsAre("flam3-vidres.flam3"));
    EXPECT_EQ(warned, 3); // One has no palette, one a tone curve, and one a weighting field.
}

} // namespace
} // namespace fernlight::test
