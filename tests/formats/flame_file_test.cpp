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

TEST(FlameFiles, ABadFlameReportsItsLineAndTheOthersAreRead) {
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

TEST(FlameFiles, UnsupportedFeaturesAreNamed) {
    EXPECT_THAT(warnings_of(flame_text("cam_pitch='0.3' gamma='1000'",
                                       "<xform weight='1' crackle='1'><motion/></xform><shading/>")),
                HasSubstr("<motion>, <shading>, cam_pitch, crackle, gamma beyond 100"));
}

TEST(FlameFiles, EveryPaletteNotationIsRead) {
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
         {"<palette format='RGB'>FF80\n00000000</palette>", "<palette format='RGBA'>ff8000ff</palette>",
          "<colors count='1' data='00FF8000'/>", "<color index='0' rgb='255 127.8 0'/>"}) {
        EXPECT_EQ(first_color("", element), Value("#ff8000")) << element;
    }
    EXPECT_THAT(warnings_of(flame_with("", "")), HasSubstr("no palette"));
    const ScratchFolder folder;
    setenv("flam3_palettes", (folder / "all.xml").c_str(), 1);
    EXPECT_THAT(warnings_of(flame_with("palette='7'", "")), HasSubstr("palette 7 is not in"));
    put(folder / "all.xml", "<palettes><palette number='7' data='00ff8000'/></palettes>");
    EXPECT_EQ(first_color("palette='7' hue='0.333333'", ""), Value("#00ff80"));
    EXPECT_EQ(first_color("palette='7'", "<palette>0000ff</palette>"), Value("#ff8000"));
    EXPECT_EQ(first_color("palette='8'", "<palette>0000ff</palette>"), Value("#0000ff"));
    unsetenv("flam3_palettes");
}

TEST(FlameFiles, PaletteGapsAreInterpolatedAndWrapAround) {
    const auto colors_of = [](std::string_view elements) {
        return settings_of_flame(fmt::format("<flame>{}{}</flame>", one_xform, elements))
            .get(keys::ifs.palette)
            .as<Value::List>();
    };
    const Value::List rows = colors_of("<color index='192' rgb='0 0 200'/><color index='64' rgb='100 0 0'/>");
    ASSERT_EQ(rows.size(), 256U);
    EXPECT_THAT((Value::List{rows[0], rows[64], rows[96], rows[192]}),
                ElementsAre("#320064", "#640000", "#4b0032", "#0000c8"));
    const Value::List hex = colors_of("<palette count='2'>ff0000 0000ff</palette>");
    EXPECT_THAT((Value::List{hex.at(0), hex.at(1), hex.at(52)}),
                ElementsAre("#ff0000", "#0000ff", "#3300cc"));
}

TEST(FlameFiles, JWildfiresLayersAndNamesAreRead) {
    constexpr std::string_view palette = "<palette>ff8000</palette>";
    const Settings plain = settings_of_flame(fmt::format("<flame>{}{}</flame>", one_xform, palette));
    const std::string twice =
        "<xform weight='1' julian='0.2' julian_power='3' julian#1#='0.3' julian#1#_power='3' "
        "julian#1#_fx_priority='0' stars='0' stars_Size (in %)='4' 3dwave='0' coefs='1 2 3 4 5 6'/>";
    const std::string layered =
        fmt::format("<jwf-flame><layer visible='0'/><layer weight='1.0'>{}{}</layer>", twice, palette);
    EXPECT_TRUE(settings_of_flame(layered + "</jwf-flame>") == plain);
    EXPECT_EQ(warnings_of(layered + "</jwf-flame>"), "");
    EXPECT_THAT(warnings_of(layered + "<layer/></jwf-flame>"), testing::EndsWith("lacks further layers"));
    EXPECT_THAT(
        warnings_of(flame_text("", "<xform weight='1' julian='1' julian#1#='1' julian#1#_power='5'/>")),
        testing::EndsWith("lacks a second julian"));
    EXPECT_TRUE(settings_of_flame(flame_text("", "<xform weight='1' linear='1' linear3D='2'/>")) ==
                settings_of_flame(flame_text("", "<xform weight='1' linear='3'/>")));
    EXPECT_EQ(settings_of_flame(flame_text("background_ul='1 0 0' background_lr='1 0 0'", one_xform))
                  .get(keys::look.backdrop),
              Value("#ff0000"));
}

TEST(FlameFiles, OneShortWarningNamesOnlyWhatChangesThePicture) {
    EXPECT_EQ(
        warnings_of(flame_text(
            "author='me' generation='247' mixer_mode='OFF' post_symmetry_type='NONE' post_symmetry_order='5' "
            "zoomCurve_enabled='false' zoomCurve_point_count='2' balancing_red='1.005'",
            "<xform weight='1' linear='1' linear_fx_priority='0' color_type='DIFFUSION' mod_hue_speed='1' "
            "weightCurve_enabled='false' weightCurve_point_count='2' weightCurve_x0='9' ripple='0' "
            "ripple_phase='2' julian_power='2' yzCoefs='1.0 0 0 1 0 0' zscale='1'/><edit/>")),
        "");
    for (const auto& [flame, xform, unsupported] :
         {std::tuple("post_symmetry_type='POINT'", "", "post_symmetry_type"),
          {"curves='0 0 1 0.2 0.7 1'", "", "tone curves"},
          {"", "weightCurve_enabled='true' weightCurve_point_count='2'", "motion curves"},
          {"", "ripple='1' ripple_phase='2' ripple_fx_priority='1'", "ripple"},
          {"", "linear_fx_priority='1'", "post_linear"},
          {"", "splits='1' splits_lshear='2'", "splits_lshear"}}) {
        EXPECT_THAT(warnings_of(flame_text(flame, fmt::format("<xform weight='1' linear='1' {}/>", xform))),
                    testing::EndsWith(fmt::format("lacks {}", unsupported)));
    }
    std::string many;
    for (int i = 100; i < 200; ++i) {
        many += fmt::format("plugin{}='1' ", i);
    }
    const std::string warning =
        warnings_of(flame_text("cam_yaw='1'", fmt::format("<xform weight='1' linear='1' {}/>", many)));
    EXPECT_THAT(warning, AllOf(HasSubstr("lacks plugin100, "), testing::EndsWith(" and 96 more")));
    EXPECT_LT(warning.size(), 140U);
}

TEST(FlameFiles, AnXformThatLosesAllItsVariationsIsNamed) {
    EXPECT_THAT(
        warnings_of(flame_text("", fmt::format("{}<xform weight='1' pre_blur='1' ripple='1'/>", one_xform))),
        HasSubstr("xform 2 has nothing left to do, since Fernlight lacks ripple"));
    const std::string final =
        flame_text("", fmt::format("{}<finalxform ripple='1' coefs='2 0 0 2 0 0'/>", one_xform));
    EXPECT_THAT(warnings_of(final), HasSubstr("the final xform has nothing left to do"));
    EXPECT_EQ(*settings_of_flame(final).get(keys::ifs.final).find("linear"), Value(1));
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
    store_flame(expected, flame_state_of(scene).pose.flame);
    store_flame(found, flame_state_of(loaded.prepared).pose.flame);
    for (const Parameter* key : {&keys::ifs.maps, &keys::ifs.colors, &keys::ifs.final, &keys::ifs.rotate}) {
        EXPECT_EQ(found.get(*key), expected.get(*key)) << key->key;
    }
    EXPECT_NEAR(loaded.prepared.view(0, 0, 2).height / scene.view(0, 0, 2).height, 1, 1e-6);
    EXPECT_THAT(error_of([&] { save_scene(scene, 0, folder / "a.ifs"); }), HasSubstr("cannot hold a flame"));
    EXPECT_THAT(error_of([&] { save_scene(bundled_scene("spruce"), 0, folder / "a.flam3"); }),
                HasSubstr("3D"));
}

TEST(FlameScenes, MistakesAreNamedAndAWeightCanBeOverridden) {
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
    EXPECT_EQ(flame_state_of(scene).pose.flame.xforms[1].terms.front().weight, 0.25);
    EXPECT_EQ(flame_state_of(scene).pose.flame.xforms[0].terms.back().variation->name, "disc");
}

TEST(FlameScenes, FormatOneReadsBackUnchanged) {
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
