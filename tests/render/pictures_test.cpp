#include "formats/gallery.hpp"
#include "formats/load.hpp"
#include "scene/keys.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

#include <glm/gtc/type_ptr.hpp>

#include <numeric>

namespace fernlight::test {
namespace {

class Pictures : public OnDevice {
protected:
    Picture8 picture_of(const PreparedScene& scene, double time = 0, Size size = {160, 120},
                        std::uint64_t points = 600000) {
        offline.render_frame(scene, {size, time}, points);
        return offline.picture8();
    }

    Picture<float> light_of(const PreparedScene& scene) {
        offline.render_frame(scene, {{64, 48}}, scene.models.size() * 1000000);
        return offline.linear_picture(true);
    }

    /// Expects that nearly all points are in the picture, and that they reach across most of its width or
    /// height.
    void expect_framed(const PreparedScene& scene, double time, double least_in_view) {
        constexpr Size size{64, 48};
        constexpr int points = 60000;
        offline.render_frame(scene, {size, time, Purpose::data}, points);
        const auto hits = std::get<std::vector<std::uint32_t>>(offline.raw_data().items);
        Box used;
        for (int cell = 0; cell < std::ssize(hits); ++cell) {
            if (hits[cell] > 0) {
                used.include(glm::ivec3(cell % size.width, cell / size.width, 0));
            }
        }
        EXPECT_GE(std::accumulate(hits.begin(), hits.end(), 0.0), least_in_view * points);
        EXPECT_GT(std::max(2 * used.half().x / size.width, 2 * used.half().y / size.height), 0.5);
    }

    OfflineRenderer offline{kernels()};
};

TEST_F(Pictures, AFrameDependsOnlyOnSceneSeedAndTime) {
    const PreparedScene demo = bundled_scene("demo");
    const Picture8 first = picture_of(demo, 2);
    picture_of(bundled_scene("spruce"), 1, {90, 200});
    EXPECT_EQ(picture_of(demo, 2).channels, first.channels);
    EXPECT_EQ(picture_of(demo, 2).channels, first.channels);
    const double by_seed = mean_difference(picture_of(bundled_scene("demo", {"seed=2"}), 2), first);
    EXPECT_GT(by_seed, 0);
    EXPECT_LT(by_seed, 1.5);
}

TEST_F(Pictures, MorphFramesAreUnchangedByShufflingMaps) {
    Random random(2);
    const PreparedScene written = morph_scene_of({fern_1(), tree_2(), tree_1()});
    const PreparedScene mixed =
        morph_scene_of({shuffled(fern_1(), random), shuffled(tree_2(), random), shuffled(tree_1(), random)});
    for (const double time : {0.0, 1.5, 4.0, 6.5, 10.0}) {
        EXPECT_EQ(picture_of(written, time).channels, picture_of(mixed, time).channels);
    }
}

TEST_F(Pictures, AMorphShowsEachNodeWithoutAJumpAndLoops) {
    const PreparedScene demo = bundled_scene("demo", {"layer.1.hold=0", "layer.1.easing=linear"});
    EXPECT_LT(mean_difference(picture_of(demo, 0), picture_of(bundled_scene("whirlpool"))), 1.5);
    for (const double node : demo.motion().landmarks) {
        EXPECT_LT(mean_difference(picture_of(demo, node - 1e-4), picture_of(demo, node + 1e-4)), 1.5) << node;
    }
    EXPECT_EQ(picture_of(demo, demo.motion().duration).channels, picture_of(demo, 0).channels);
    EXPECT_GT(mean_difference(picture_of(demo, 2.5), picture_of(demo, 0)), 10);
}

TEST_F(Pictures, BrightnessDependsOnNeitherPointsNorSize) {
    for (const char* name : {"fern", "levy", "tree-1", "fern-deep"}) {
        const PreparedScene scene = bundled_scene(name);
        const double standard = mean_light(picture_of(scene, 0, {480, 360}, 8000000));
        EXPECT_NEAR(mean_light(picture_of(scene, 0, {480, 360}, 200000)) / standard, 1, 0.12) << name;
        EXPECT_NEAR(mean_light(picture_of(scene, 0, {960, 720}, 8000000)) / standard, 1, 0.08) << name;
        EXPECT_NEAR(mean_light(picture_of(scene, 0, {1920, 1440}, 30000000)) / standard, 1, 0.08) << name;
    }
}

TEST_F(Pictures, SmoothingDenoisesASparsePictureAndKeepsADenseOne) {
    const auto dragon = [&](const char* smoothing, const char* seed, std::uint64_t points) {
        return picture_of(bundled_scene("dragon", {smoothing, seed}), 0, {160, 120}, points);
    };
    const auto noise = [&](const char* smoothing) {
        return mean_difference(dragon(smoothing, "seed=1", 4000), dragon(smoothing, "seed=2", 4000));
    };
    EXPECT_LT(noise("layer.1.smoothing=1"), 0.5 * noise("layer.1.smoothing=0"));
    EXPECT_LT(mean_difference(dragon("layer.1.smoothing=1", "seed=1", 8000000),
                              dragon("layer.1.smoothing=0", "seed=1", 8000000)),
              0.05);
}

TEST_F(Pictures, AntialiasingSpreadsALineByItsWidth) {
    const Ifs line = system_of({{.5, 0, 0, .5, -1, 0, 1}, {.5, 0, 0, .5, 1, 0, 1}});
    const auto rows_lit = [&](double width) {
        // The line runs a quarter of a pixel from the border between two rows.
        const std::string keys =
            fmt::format("view = {{ center = [0, 0.025], height = 4.8 }}\nantialias = {}", width);
        offline.render_frame(scene_of(line, keys), {{64, 48}}, 1000000);
        const Picture<float> light = offline.linear_picture(true);
        return static_cast<int>(std::ranges::count_if(std::array{22, 23, 24, 25}, [&](int row) {
            return light.channels[4 * (64 * row + 32) + 3] > 0.15F;
        }));
    };
    EXPECT_EQ(rows_lit(0.4), 1);
    EXPECT_EQ(rows_lit(1), 2);
}

TEST_F(Pictures, AMapsCopyTakesItsColourAndFogDarkensTheFarOne) {
    const Ifs two = system_of(
        {{.02, 0, 0, 0, .02, 0, 0, 0, .02, -1, 0, 1, 1}, {.02, 0, 0, 0, .02, 0, 0, 0, .02, 1, 0, -1, 1}});
    const auto halves = [&](double fog) {
        const Picture<float> light = light_of(
            scene_of(two, fmt::format("colors = [0, 1]\npalette = ['#f00', '#00f']\ncolor_fit = false\n"
                                      "camera = {{ yaw = 0, pitch = 0, perspective = 0, fog = {} }}",
                                      fog)));
        std::array<glm::vec3, 2> sums{};
        for (std::size_t pixel = 0; pixel < light.size.area(); ++pixel) {
            sums[pixel % 64 / 32] += glm::make_vec3(&light.channels[4 * pixel]);
        }
        return sums;
    };
    const auto [near, far] = halves(0);
    EXPECT_GT(near.r, 20 * near.b);
    EXPECT_GT(far.b, 20 * far.r);
    const auto [clear, foggy] = halves(1);
    EXPECT_LT(foggy.b / clear.r, 0.1 * far.b / near.r);
}

TEST_F(Pictures, LayersAreLaidOverOneAnother) {
    const PreparedScene back = bundled_scene("dragon", {"finish.glow=0"});
    const PreparedScene front = bundled_scene("snowflake", {"finish.glow=0", "layer.1.brightness=0.3"});
    Scene both = back.scene;
    both.layers.push_back(front.scene.layers.front());
    both.layers.back().settings.set(keys::layer.opacity, 0.5);
    const std::vector<float> under = light_of(back).channels;
    const std::vector<float> over = light_of(front).channels;
    const std::vector<float> mixed = light_of(prepare(both)).channels;
    double error = 0;
    double light = 0;
    for (std::size_t red = 0; red < mixed.size(); red += 4) {
        error += std::abs(mixed[red] - (0.5 * over[red] + (1 - 0.5 * over[red + 3]) * under[red]));
        light += mixed[red];
    }
    EXPECT_LT(error / light, 0.02);
}

TEST_F(Pictures, EveryBundledSceneIsBrightAndFramedThroughout) {
    for (const std::string_view name : gallery_names()) {
        const PreparedScene scene = bundled_scene(name);
        const double duration = scene.motion().duration;
        const bool has_points = scene.scene.layers.front().kind->machinery == Machinery::chaos_game;
        for (int step = 0; has_points && step < (duration > 0 ? 23 : 1); ++step) {
            SCOPED_TRACE(fmt::format("{} at {}", name, duration * step / 23));
            expect_framed(scene, duration * step / 23, name == "fern-deep" ? 0.85 : 0.995);
        }
        EXPECT_GT(lit_share(picture_of(scene)), 0.015) << name;
    }
}

TEST_F(Pictures, EveryUsableSystemOfTheCorpusRendersFramedAndMorphs) {
    const std::vector<Path> files = corpus_files("ifs");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    std::vector<std::string> refused;
    std::vector<std::string> usable;
    for (const Path& file : files) {
        const Source source = open_source(file);
        for (std::size_t i = 0; i < source.entries.size(); ++i) {
            SCOPED_TRACE(fmt::format("{}#{}", file.string(), i + 1));
            try {
                const PreparedScene scene = load_entry(source, i).prepared;
                expect_framed(scene, 0, 0.97);
                EXPECT_GT(lit_share(picture_of(scene, 0, {64, 48}, 60000)), 0.003);
                usable.push_back(fmt::format("{{ file = '{}', entry = {} }}", file.string(), i + 1));
            } catch (const Error&) {
                refused.push_back(source.entries[i].name);
            }
        }
    }
    EXPECT_THAT(refused, testing::UnorderedElementsAre("sq2DNA", "sq3DNA", "sq4DNA", "_README"));

    Random random(1);
    for (int pair = 0; pair < 60; ++pair) {
        const std::string nodes = fmt::format("layer.1.nodes=[{}, {}]", usable[random.below(usable.size())],
                                              usable[random.below(usable.size())]);
        SCOPED_TRACE(nodes);
        const PreparedScene morph = bundled_scene("demo", {nodes});
        for (const double time : {1.0, 2.0, 2.5, 3.0, 4.0}) {
            expect_framed(morph, time, 0.95);
        }
    }
}

TEST_F(Pictures, EveryPaletteOfTheCorpusRenders) {
    const std::vector<Path> files = corpus_files("map");
    if (files.empty()) {
        GTEST_SKIP() << no_corpus;
    }
    for (const Path& file : files) {
        if (file.filename() == "NGMAP.map") {
            EXPECT_THAT(error_of([&] { open_source(file); }), HasSubstr("no colours"));
            continue;
        }
        const Source source = open_source(file);
        for (std::size_t i = 0; i < source.entries.size(); ++i) {
            EXPECT_GT(mean_light(picture_of(load_entry(source, i).prepared, 0, {64, 48}, 60000)), 1e-3)
                << file << i;
        }
    }
}

} // namespace
} // namespace fernlight::test
