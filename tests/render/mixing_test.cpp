#include "core/color.hpp"
#include "render/mixer.hpp"
#include "render/plane.hpp"
#include "scene/effects/mirror.hpp"
#include "scene/effects/trails.hpp"
#include "scene/keys.hpp"
#include "scene/show/cue_morph.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

#include <complex>
#include <numbers>

namespace fernlight::test {
namespace {

/// The separable blend functions of the W3C's compositing standard, on straight colours.
double blend_channel(std::string_view mode, double under, double over) {
    const std::map<std::string_view, double> results{
        {"normal", over},
        {"add", under + over},
        {"screen", under + over - under * over},
        {"lighten", std::max(under, over)},
        {"difference", std::abs(under - over)},
        {"multiply", under * over},
        {"darken", std::min(under, over)},
        {"subtract", under - over},
        {"overlay", under <= 0.5 ? 2 * under * over : 1 - 2 * (1 - under) * (1 - over)}};
    return results.at(mode);
}

class Mixing : public OnDevice {
protected:
    static constexpr Size size{70, 40};

    Plane noise(bool opaque) {
        return {size, [&](int, int) {
                    const double alpha = opaque ? 1 : random.unit();
                    return glm::dvec4(alpha * random.unit(), alpha * random.unit(), alpha * random.unit(),
                                      alpha);
                }};
    }

    /// Smooth, so that the device's coarse filtering does not count.
    static glm::dvec4 waves(double x, double y) {
        return {0.5 + 0.4 * std::sin(x / 9), 0.5 + 0.4 * std::cos(y / 7), 0.3 + (x + y) / 400, 1};
    }

    Plane composited(const std::vector<std::pair<Plane, Compositing>>& layers) {
        std::vector<Compositor::Input> inputs;
        inputs.reserve(layers.size());
        for (const auto& [plane, compositing] : layers) {
            inputs.push_back({plane.upload(device(), commands), compositing});
        }
        return Plane::download(commands, Compositor(kernels()).composite(commands, size, inputs));
    }

    Plane through(EffectChain& effects, const Plane& canvas, double time) {
        effects.begin_frame(settings, time);
        return Plane::download(commands,
                               effects.apply(commands, canvas.upload(device(), commands), settings));
    }

    static Picture8 picture_of(const Still& still) {
        OfflineRenderer offline(kernels());
        offline.render_frame(still.prepared, {{96, 54}, still.time}, 300'000);
        return offline.picture8();
    }

    gpu::Commands commands{device()};
    Settings settings;
    Random random{1};
};

TEST_F(Mixing, BlendModesMatchTheStandard) {
    const Plane under = noise(true);
    const Plane over = noise(false);
    for (int mode = 0; const std::string_view name : keys::layer.blend_mode.choices) {
        const Plane expected(size, [&](int x, int y) {
            glm::dvec4 result = under.at(x, y);
            const glm::dvec4 top = over.at(x, y);
            for (int c = 0; c < 3; ++c) {
                result[c] = std::max(
                    std::lerp(result[c], blend_channel(name, result[c], top[c] / top.a), 0.8 * top.a), 0.0);
            }
            return result;
        });
        EXPECT_LT(composited({{under, {}}, {over, {true, 0.8, mode++}}}).error_from(expected, 0.1), 0.004)
            << name;
    }
}

TEST_F(Mixing, AMaskCutsTheLayerBeforeItOrAll) {
    const Plane back = noise(true);
    const Plane front = noise(false);
    const Plane stencil = noise(true);
    for (const bool inverted : {false, true}) {
        for (const Compositing::Mask mask : {Compositing::Mask::previous, Compositing::Mask::all}) {
            const Plane expected(size, [&](int x, int y) {
                const glm::dvec4 light = stencil.at(x, y);
                const double lightness = std::sqrt(std::max({light.x, light.y, light.z}));
                const double matte = std::lerp(1, inverted ? 1 - lightness : lightness, 0.9);
                const glm::dvec4 top = (mask == Compositing::Mask::previous ? matte : 1) * front.at(x, y);
                return (mask == Compositing::Mask::all ? matte : 1) * (top + (1 - top.a) * back.at(x, y));
            });
            EXPECT_LT(composited({{back, {}}, {front, {}}, {stencil, {true, 0.9, 0, mask, inverted}}})
                          .error_from(expected, 0.1),
                      0.005);
        }
    }
}

TEST_F(Mixing, TheKaleidoscopeFoldsOnePetalAndMirrorsAreExact) {
    const Plane canvas(size, [](int x, int y) { return waves(x + 0.5, y + 0.5); });
    EffectChain effects(kernels());
    settings.set(keys::mirror.flip, "both");
    const Plane flipped(size,
                        [&](int x, int y) { return canvas.at(std::min(x, 69 - x), std::min(y, 39 - y)); });
    EXPECT_LT(through(effects, canvas, 0).error_from(flipped, 0.1), 0.002);

    settings.set(keys::mirror.flip, "none");
    settings.set(keys::mirror.sides, 5);
    settings.set(keys::mirror.angle, 30);
    settings.set(keys::mirror.zoom, 3);
    settings.set(keys::mirror.center, Value::List{0.2, 0.1});
    const Plane expected(size, [&](int x, int y) {
        // With y up, and the angle from straight up.
        const std::complex<double> place(x + 0.5 - 35, 20 - y - 0.5);
        const double folded =
            std::abs(std::remainder(std::arg(place) - std::numbers::pi / 2, 2 * std::numbers::pi / 5));
        const std::complex<double> source =
            std::polar(std::abs(place) / 3, std::numbers::pi / 2 + folded - std::numbers::pi / 6);
        return waves(35 + 8 + source.real(), 20 - 4 - source.imag());
    });
    EXPECT_LT(through(effects, canvas, 0).error_from(expected, 0.1), 0.004);
}

TEST_F(Mixing, TrailsFadeTurnAndGrowByTheTimeThatHasPassed) {
    settings.set(keys::trails.seconds, 3);
    settings.set(keys::trails.zoom, 2);
    settings.set(keys::trails.turn, 90);
    settings.set(keys::trails.hue, 120);
    const Plane dark(size, [](int, int) { return glm::dvec4(0); });
    const Plane lit(size, [](int x, int y) { return waves(x + 0.5, y + 0.5); });
    EffectChain effects(kernels());
    EXPECT_LT(through(effects, lit, 5).error_from(lit, 0.1), 0.002);
    // After a second: a tenth of the light, half of that shown, four times the size, a quarter turn, red
    // become green.
    const Plane expected(size, [](int x, int y) {
        const glm::dvec4 source = waves(35 - (y + 0.5 - 20) / 4, 20 + (x + 0.5 - 35) / 4);
        return 0.05 * glm::dvec4(source.b, source.r, source.g, 0);
    });
    for (int again = 0; again < 2; ++again) { // Resolving a frame again must not fade it further.
        EXPECT_LT(through(effects, dark, 6).error_from(expected, 0.005), 0.005);
    }
    EXPECT_EQ(through(effects, dark, 0).sum(), glm::dvec4(0));
}

TEST_F(Mixing, TheGradeTurnsDesaturatesTintsAndSteepens) {
    const auto graded = [&](const Parameter& key, const Value& value) {
        Settings own;
        own.set(keys::finish.glow, 0);
        own.set(key, value);
        gpu::Image picture;
        const Plane canvas({1, 1}, [](int, int) { return glm::dvec4(0.75, 0.25, 0.125, 1); });
        PostProcessor(kernels()).finish(commands, canvas.upload(device(), commands), own, {Encoding::linear},
                                        picture);
        return glm::dvec3(commands.download<glm::vec4>(picture).front());
    };
    EXPECT_LT(glm::distance(graded(keys::grade.hue, 120), {0.125, 0.75, 0.25}), 1e-5);
    EXPECT_LT(glm::distance(graded(keys::grade.saturation, 0), glm::dvec3(0.347275)), 1e-5);
    EXPECT_LT(glm::distance(graded(keys::grade.tint, "#00ffff"), {0, 0.25, 0.125}), 1e-5);
    EXPECT_LT(glm::distance(graded(keys::grade.contrast, 2), 0.75 / 0.18 * glm::dvec3(0.75, 0.25, 0.125)),
              1e-3);
}

TEST_F(Mixing, ACrossfadeIsInLinearLightWithEachPictureOverItsOwnBackground) {
    const auto flat = [&](Size extent, glm::dvec4 light) {
        return Plane(extent, [&](int, int) { return light; }).upload(device(), commands);
    };
    const Mix mix{{{flat({7, 3}, {0.5, 0, 0.125, 0.5}), {0, 0.5, 0}, 0.25},
                   {flat(size, {0, 0.25, 0.125, 0.25}), {0.25, 0, 0}, 0.75}}};
    const glm::dvec3 light = 0.25 * glm::dvec3(0.5, 0, 0.125) + 0.75 * glm::dvec3(0, 0.25, 0.125);
    const glm::dvec3 backgrounds = 0.25 * 0.5 * glm::dvec3(0, 0.5, 0) + 0.75 * 0.75 * glm::dvec3(0.25, 0, 0);
    gpu::Image mixed;
    Mixer(kernels()).mix(commands, mix, {}, mixed, 0.5);
    EXPECT_EQ(mixed.size(), size);
    for (const glm::u8vec4 pixel : commands.download<glm::u8vec4>(mixed)) {
        ASSERT_LT(glm::distance(glm::dvec4(pixel),
                                255.0 * glm::dvec4(srgb_from_linear(0.5 * (light + backgrounds)), 1)),
                  1.5);
    }
    Mixer(kernels()).mix(commands, mix, {Encoding::linear, true}, mixed);
    for (const glm::vec4 pixel : commands.download<glm::vec4>(mixed)) {
        ASSERT_LT(glm::distance(glm::dvec4(pixel), glm::dvec4(light, 0.25 * 0.5 + 0.75 * 0.25)), 1e-4);
    }
}

TEST_F(Mixing, ASceneLooksTheSameThroughTheMixerAsEncodedDirectly) {
    const PreparedScene scene = bundled_scene("fern", {"finish.background=#305080", "finish.exposure=2"});
    Renderer renderer(kernels());
    renderer.begin_frame(commands, scene, {size});
    renderer.accumulate(commands, {.points = 200'000});
    for (const bool transparent : {false, true}) {
        const Output output{Encoding::srgb_float, transparent};
        gpu::Image direct;
        gpu::Image light;
        gpu::Image mixed;
        renderer.resolve(commands, output, direct);
        renderer.resolve(commands, Mixer::input_for(output), light);
        Mixer(kernels()).mix(commands, {{{light, renderer.background()}}}, output, mixed);
        const std::vector<glm::vec4> expected = commands.download<glm::vec4>(direct);
        const std::vector<glm::vec4> actual = commands.download<glm::vec4>(mixed);
        for (std::size_t i = 0; i < expected.size(); ++i) {
            ASSERT_LT(glm::distance(actual[i] * actual[i].a, expected[i] * expected[i].a), 0.5 / 255) << i;
        }
    }
}

TEST_F(Mixing, EightKindsMixAndSoloGivesOneAlone) {
    Scene scene;
    for (const char* name :
         {"koch", "enamel", "patchwork", "demo", "rosette", "paper-figure-5", "weed", "fern"}) {
        scene.layers.push_back(
            bundled_scene(name, {"layer.1.blend_mode=add", "layer.1.opacity=0.3"}).scene.layers.front());
    }
    const PreparedScene all = prepare(scene);
    const Picture8 alone = picture_of({prepare({{}, {scene.layers.front()}}, all)});
    EXPECT_GT(mean_light(picture_of({all})), 5 * mean_light(alone));
    scene.layers.front().settings.set(keys::layer.solo, true);
    EXPECT_EQ(picture_of({prepare(scene, all)}).channels, alone.channels);
}

TEST_F(Mixing, ACueMorphStartsAndEndsAsItsTwoCues) {
    for (const auto& [first, second] :
         {std::pair("demo", "blossom"), {"fern-deep", "galaxy"}, {"koch", "levy-curve"}}) {
        const Still from{bundled_scene(first, {"layer.1.brightness=2"}), 2};
        const Still to{bundled_scene(second, {"layer.1.view.scale=1.5"}), 3};
        const std::optional<CueMorph> morph = CueMorph::between(from, to);
        if (!morph) {
            FAIL() << first;
        }
        const auto at = [&](double progress) {
            return picture_of(morph->at(from, to, progress, 2, 96.0 / 54));
        };
        const Picture8 a = picture_of(from);
        const Picture8 b = picture_of(to);
        const double apart = mean_difference(a, b);
        EXPECT_LT(mean_difference(at(0), a), 0.2 * apart) << first;
        EXPECT_LT(mean_difference(at(1), b), 0.2 * apart) << first;
        EXPECT_GT(lit_share(at(0.5)), 0.02) << first;
    }
    EXPECT_FALSE(CueMorph::between({bundled_scene("fern")}, {bundled_scene("koch")}));
    EXPECT_FALSE(CueMorph::between({bundled_scene("fern")}, {bundled_scene("oak", {"mirror.sides=3"})}));
}

} // namespace
} // namespace fernlight::test
