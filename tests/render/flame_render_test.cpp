#include "formats/flame/flame_file.hpp"
#include "formats/load.hpp"
#include "render/chaos/palette_table.hpp"
#include "render/chaos/tone_mapper.hpp"
#include "render/chaos/walkers.hpp"
#include "render/chaos/walks/flame_code.hpp"
#include "render/chaos/walks/flame_walk.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/conversion.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/flames.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

#include <future>
#include <numbers>
#include <numeric>

namespace fernlight::test {
namespace {

constexpr Size oracle_size{256, 256};

class Flames : public OnDevice {
protected:
    Picture8 picture_of(const PreparedScene& scene, double time = 0, Size size = {96, 72},
                        std::uint64_t points = 300000) {
        offline.render_frame(scene, {size, time}, points);
        return offline.picture8();
    }

    std::vector<std::uint32_t> hits_of(const PreparedScene& scene, Size size, std::uint64_t points) {
        offline.render_frame(scene, {size, 0, Purpose::data}, points);
        return std::get<std::vector<std::uint32_t>>(offline.raw_data().items);
    }

    /// `text` is the same flame for flam3, and `quality` is the quality that it states.
    void expect_like_flam3(const PreparedScene& scene, const std::string& text, int quality) {
        std::future<Picture8> drawing = std::async(std::launch::async, flam3_picture, text);
        const Picture8 ours = picture_of(scene, 0, oracle_size, quality * oracle_size.area());
        const Picture8 theirs = drawing.get();
        EXPECT_GT(correlation(ours, theirs), 0.95);
        EXPECT_NEAR(mean_level(ours) / mean_level(theirs), 1, 0.1);
    }

    OfflineRenderer offline{kernels()};
};

/// Three invisible xforms make a chequered patch. The fourth, which is visible, applies the variation to it.
std::string flame_showing(const flame::Variation& variation) {
    std::string words =
        fmt::format("{}='{}'", variation.name, variation.is_pre_variation() ? "0.2' linear='1" : "0.9");
    for (const flame::Variation::Parameter& parameter : variation.parameters) {
        words += fmt::format(" {}='{}'", parameter.name, parameter.typical);
    }
    return flame_text("scale='56' quality='10' gamma='2' brightness='2'", fmt::format(R"(
        <xform weight='1' color='0' opacity='0' linear='1' coefs='0.5 0 0 0.5 -0.7 -0.7'/>
        <xform weight='1' color='0.5' opacity='0' linear='1' coefs='0 0.6 -0.5 0 0.7 -0.5'/>
        <xform weight='1' color='1' opacity='0' linear='1' coefs='0.7 0 0.1 0.5 -0.1 0.7'/>
        <xform weight='0.6' color_speed='0' {} coefs='0.9 0.2 -0.3 0.8 0.45 0.4'/>)",
                                                                                      words));
}

TEST_F(Flames, PrefetchSlotsInTheHistogramChangeNothing) {
    const flame::Flame flame = flame_from_settings(bundled_scene("astrolabe").scene.layers.front().settings);
    const auto plotted = [&](bool prefetches, std::size_t buffer_bytes) {
        gpu::Commands commands(device());
        const Histogram histogram(device(), {50, 37}, buffer_bytes, prefetches);
        Walkers walkers(kernels());
        walkers.set_figure(commands, figure_of_flame(flame), 1);
        walkers.set_target(commands, histogram, {{Piece{View{{0, 0}, 2}.pixel_from_plane(histogram.size())}}},
                           {}, pack_palette(Palette({{1, 0, 0}, {0, 1, 1}}), {}));
        histogram.clear(commands);
        walkers.plot(commands, 2000000);
        return std::pair(
            histogram.download_hits(commands),
            commands.download<std::uint64_t>(ToneMapper(kernels()).resolve(commands, histogram, {})));
    };
    const auto expected = plotted(false, mebibyte);
    EXPECT_GT(std::ranges::max(expected.first), 1000U); // So its colour sums have overflowed.
    EXPECT_TRUE(plotted(true, mebibyte) == expected);
    EXPECT_TRUE(plotted(true, 9000) == expected);
}

TEST_F(Flames, WarmingUpOtherShadersChangesNeitherTheWalkersNorTheHistogram) {
    const Figure walked =
        figure_of_flame(flame_from_settings(bundled_scene("astrolabe").scene.layers.front().settings));
    const Figure other =
        figure_of_flame(flame_from_settings(scene_of(flame_scene).scene.layers.front().settings));
    const auto plotted = [&](const std::vector<Figure>& others) {
        gpu::Commands commands(device());
        const Histogram histogram(device(), {50, 37}, mebibyte);
        Walkers walkers(kernels());
        walkers.set_figure(commands, walked, 1);
        walkers.set_target(commands, histogram, {{Piece{View{{0, 0}, 2}.pixel_from_plane(histogram.size())}}},
                           {}, pack_palette(Palette({{1, 0, 0}, {0, 1, 1}}), {}));
        histogram.clear(commands);
        walkers.plot(commands, 50000);
        walkers.warm_up(commands, others);
        walkers.plot(commands, 50000);
        return histogram.download_hits(commands);
    };
    EXPECT_EQ(plotted({other, walked}), plotted({}));
}

TEST_F(Flames, EachVariationLooksAsInFlam3) {
    // This many variations share a shader, which keeps the test short. All but one have no weight.
    constexpr std::size_t together = 7;
    for (std::size_t i = 0; i < flame::variations_in_flam3; ++i) {
        SCOPED_TRACE(flame::variations()[i].name);
        const std::string text = flame_showing(flame::variations()[i]);
        Scene scene = scene_of_flame(text).scene;
        flame::Flame flame = flame_from_settings(scene.layers.front().settings);
        for (const flame::Variation& other :
             flame::variations()
                 .subspan(i - i % together)
                 .first(std::min(together, flame::variations().size() - (i - i % together)))) {
            flame.xforms.front().put(typical_term(other, other.name == "linear" ? 1 : 0));
        }
        store_flame(scene.layers.front().settings, flame);
        expect_like_flam3(prepare(scene), text, 10);
    }
}

TEST_F(Flames, CameraLightAndStructureLookAsInFlam3) {
    constexpr std::string_view xforms = R"(
        <xform weight='2' color='0' color_speed='0.3' linear='1' coefs='0.7 0.3 -0.3 0.7 0.2 0.1' chaos='1 3'/>
        <xform weight='1' color='1' spherical='0.3' coefs='1 0 0 1 -0.6 0.2' post='1 0.3 0 1 0.5 0' opacity='0.6'/>)";
    for (const auto& [attributes, more] :
         {std::pair("center='0.3 0.2' rotate='40' zoom='-1' vibrancy='0.3' background='0.2 0.1 0.4'",
                    "<symmetry kind='-3'/>"),
          {"supersample='3' filter='1.2' brightness='30' highlight_power='0.5' estimator_radius='0' "
           "palette_mode='linear'",
           "<finalxform color='1' color_speed='0.4' opacity='0.7' julia='1' coefs='1 0 0 1 0.3 0'/>"},
          {"supersample='2' filter='0' estimator_radius='0'", ""},
          {"supersample='2' estimator_radius='16' estimator_minimum='2' estimator_curve='0.6' "
           "gamma_threshold='0.5'",
           "<finalxform color='1' linear='1.5'/>"}}) {
        SCOPED_TRACE(attributes);
        const std::string text = flame_text(fmt::format("scale='110' quality='30' {}", attributes),
                                            fmt::format("{}{}", xforms, more));
        expect_like_flam3(scene_of_flame(text), text, 30);
    }
}

TEST_F(Flames, WhatIsWrittenOpensInFlam3AndLooksTheSame) {
    const ScratchFolder folder;
    put(folder / "a.toml", fmt::format("{}tone = 'flam3'\nsymmetry = 3", flame_scene));
    const std::string morph =
        put(folder / "b.toml",
            "finish = { glow = 0, shoulder = 1 }\n[[layer]]\nkind = 'morph'\nnodes = [{ file = 'a.toml' }, "
            "{ file = 'a.toml', rotate = 90, final = { bubble = 2 } }]\nrevolve = 8");
    const PreparedScene scene = load_scene({{morph, ""}, {}}).prepared;
    EXPECT_GT(correlation(picture_of(scene, 1.5, oracle_size, 30 * oracle_size.area()),
                          flam3_picture(write_flame(scene, 1.5, FlameRenderSettings{oracle_size, 30}))),
              0.95);
    const PreparedScene fern = bundled_scene("fern");
    EXPECT_GT(correlation(picture_of(fern, 0, oracle_size),
                          flam3_picture(write_flame(fern, 0, FlameRenderSettings{oracle_size, 10}))),
              0.85);
}

TEST_F(Flames, TheCorpusLooksAsInFlam3) {
    const std::vector<Path> files = corpus_files("flame");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    // One file of each dialect; the benchmark has them all. flam3 gets the file's text, at another size.
    for (const char* name : {"apo-plotmode.flame", "apo209-benchmark1.flame", "flam3-test.flam3",
                             "fractorium-base-forms.flame", "fractorium-substitution.flame"}) {
        SCOPED_TRACE(name);
        std::string text = read_text_file(files.front().parent_path() / name);
        text = text.substr(text.find("<flame "), text.find("</flame>") + 8 - text.find("<flame "));
        const auto replace = [&](const std::string& key, const std::string& value) {
            const std::size_t start = text.find(" " + key + "=\"") + key.size() + 3;
            const std::string old = text.substr(start, text.find('"', start) - start);
            text.replace(start, old.size(), value);
            return std::stod(old);
        };
        const double width = replace("size", "256 256");
        replace("scale", std::to_string(replace("scale", "1") * 256 / width));
        replace("quality", "40");
        expect_like_flam3(scene_of_flame(text), text, 40);
    }
}

TEST_F(Flames, TheWalkAgreesWithAPlainOneWhetherItsRowsAreInRegistersOrInMemory) {
    constexpr Size size{24, 24};
    constexpr int points = 200000;
    for (const std::size_t count : {3, 14, 80}) {
        Scene given = scene_of(flame_scene).scene;
        flame::Flame flame = flame_from_settings(given.layers.front().settings);
        const flame::Flame reference = flame;
        while (flame.xforms.size() < count) {
            copy_xform(flame, flame.xforms.size() % 3);
        }
        store_flame(given.layers.front().settings, flame);
        const PreparedScene scene = prepare(given);
        const glm::dmat4 pixel_from_world =
            scene.view(0, 0, 1).pixel_from_plane(size) * flame::flat_similarity(1, flame.rotation).matrix();
        std::vector<double> expected(size.area());
        Random random(3);
        glm::dvec2 point(0.1, 0.2);
        const flame::Xform* last = reference.xforms.data();
        for (int step = 0; step < points; ++step) {
            const std::vector<double> chances = probabilities_after(reference, *last);
            const double unit = random.unit();
            last = &reference.xforms[static_cast<std::size_t>(unit > chances[0]) +
                                     static_cast<std::size_t>(unit > chances[0] + chances[1])];
            point = apply(*last, point, random);
            const glm::ivec2 pixel(glm::floor(
                pixel_from_world * glm::dvec4(apply(reference.final.value_or(*last), point, random), 0, 1)));
            if (pixel == glm::clamp(pixel, 0, size.width - 1)) {
                expected[pixel.y * size.width + pixel.x] += std::pow(10, std::log2(last->opacity));
            }
        }
        const std::vector<std::uint32_t> hits = hits_of(scene, size, points);
        EXPECT_LT(std::transform_reduce(hits.begin(), hits.end(), expected.begin(), 0.0, std::plus(),
                                        [](double a, double b) { return std::abs(a - b); }),
                  0.06 * points)
            << count;
    }
}

TEST_F(Flames, AWalkerThatReachesInfinityPlotsNoStrayPoints) {
    const std::string triangle = "[[layer]]\nkind = 'ifs'\nframe = [0.5, 0.5, 1, 1]\nmaps = [[0.5, 0, 0, "
                                 "0.5, 0, 0, 1], [0.5, 0, 0, 0.5, 0.5, 0, 1], [0.5, 0, 0, 0.5, 0, 0.5, 1], ";
    for (const char* fourth : {"[0, 0, 0, 0, 0, 0, 0.5]]\nxforms = [{}, {}, {}, { spiral = 1 }]",
                               "[0, 0, 0, 0, 900, 0, 0.5]]\nxforms = [{}, {}, {}, { exp = 1 }]"}) {
        const std::vector<std::uint32_t> hits = hits_of(scene_of(triangle + fourth), {32, 32}, 2000000);
        double stray_hits = 0;
        for (int cell = 0; cell < 32 * 32; ++cell) {
            const int x = cell % 32;
            const int y = 31 - cell / 32;
            const bool is_in_a_hole = x + y > 32 || (x + y > 16 && std::max(x, y) < 15); // Not on its edge.
            stray_hits += is_in_a_hole ? hits[cell] : 0;
        }
        EXPECT_EQ(stray_hits, 0) << fourth;
        EXPECT_GT(std::accumulate(hits.begin(), hits.end(), 0.0), 1500000) << fourth;
    }
}

TEST_F(Flames, ABrightSpotKeepsItsColourAndItsCountInALongRender) {
    const PreparedScene scene = scene_of_flame(
        flame_text("scale='1' center='-0.5 -0.5' brightness='0.5' gamma='1' filter='0' estimator_radius='0'",
                   "<xform weight='1' bubble='0.001' color='0'/>"));
    EXPECT_EQ(std::ranges::max(hits_of(scene, oracle_size, 30000)), 30000);
    for (const std::uint64_t points : {30000, 20000000}) {
        const Picture8 picture = picture_of(scene, 0, oracle_size, points);
        const std::uint8_t* spot = &picture.channels[4 * (128 * 256 + 128)];
        const double level =
            0.5 * 268 / 256 * std::numbers::ln2; // All the probability lies in one unit of area.
        EXPECT_LT(glm::distance(glm::dvec3(spot[0], spot[1], spot[2]), level * glm::dvec3(255, 60, 0)), 2)
            << points;
    }
}

TEST_F(Flames, NumbersAreDataAndOnlyVariationsInUseAreCompiled) {
    flame::Flame flame = flame_state_of(scene_of(flame_scene)).pose.flame;
    const std::string code = flame_code(flame);
    EXPECT_THAT(code, AllOf(HasSubstr("vary_julian"), Not(HasSubstr("vary_spherical"))));
    flame.xforms[1].put({flame::find_variation("julian"), 0, {-5, 2}});
    flame.xforms[0].opacity = 0.1;
    EXPECT_EQ(flame_code(flame), code);
}

TEST_F(Flames, RevolvingLoopsAndAFrameDependsOnlyOnItsTime) {
    const PreparedScene scene = scene_of(fmt::format("{}revolve = 6", flame_scene));
    EXPECT_EQ(scene.motion().duration, 6);
    const Picture8 first = picture_of(scene, 0);
    EXPECT_GT(mean_difference(picture_of(scene, 2), first), 5);
    EXPECT_LT(mean_difference(picture_of(scene, 5.999), first), 1.5);
    EXPECT_EQ(picture_of(scene, 0).channels, first.channels);
}

TEST_F(Flames, AMorphWithAPlainSystemMeetsBothEndsAndIsVisibleAllTheWay) {
    const PreparedScene fern = bundled_scene("fern");
    const PreparedScene flame = scene_of(fmt::format("{}tone = 'flam3'\ngamma = 2.5", flame_scene));
    Scene scene = fern.scene;
    append_to_morph(scene.layers.front(), "Fern", flame.scene.layers.front(), "Flame");
    const PreparedScene morph = prepare(scene);
    EXPECT_GT(correlation(picture_of(morph, 0), picture_of(fern)), 0.98);
    EXPECT_GT(correlation(picture_of(morph, 4), picture_of(flame)), 0.98);
    for (int step = 1; step < 16; ++step) {
        EXPECT_THAT(lit_share(picture_of(morph, step / 4.0)), AllOf(testing::Gt(0.05), testing::Lt(0.9)))
            << step;
    }
    append_to_morph(scene.layers.front(), "", bundled_scene("spruce").scene.layers.front(), "Solid");
    EXPECT_THAT(error_of([&] { prepare(scene); }), HasSubstr("flames are flat"));
}

} // namespace
} // namespace fernlight::test
