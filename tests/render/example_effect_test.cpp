// The effect and the transition that docs/extending.md shows. A test keeps that page the same as this file.

#include "render/effect_chain.hpp"
#include "render/mixer.hpp"
#include "render/plane.hpp"
#include "scene/effects/mirror.hpp"
#include "support/device.hpp"

namespace fernlight::test {
namespace {

struct VignetteKeys : ParameterTable {
    VignetteKeys() : ParameterTable("Vignette") {}
    const Parameter& amount = add({"vignette.amount", Type::real, 0, {0, 1}, "", "Darkens the corners."});
};
inline const VignetteKeys vignette_keys;

class VignetteEffect final : public SceneEffect {
public:
    const ParameterTable& table() const override { return vignette_keys; }
    std::string shader_file() const override { return "vignette.comp"; }
    bool is_on(const Settings& settings) const override { return settings.real(vignette_keys.amount) > 0; }

    PushConstants constants(const Settings& settings, const EffectPass& pass) const override {
        return std::array{pass.target.placement(), glm::vec4(settings.real(vignette_keys.amount), 0, 0, 0)};
    }
};

constexpr std::string_view vignette_shader = R"(
#version 450
layout(local_size_x = 64) in;
layout(push_constant) uniform Constants { vec4 placement; vec4 amount; };
layout(binding = 0) uniform sampler2D source;
layout(binding = 1, rgba16f) writeonly uniform image2D target;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, imageSize(target)))) {
        vec2 offset = (placement.xy + vec2(pixel) + 0.5) / placement.zw - 0.5;
        float gain = 1.0 - 2.0 * amount.x * dot(offset, offset);
        imageStore(target, pixel, gain * texelFetch(source, pixel, 0));
    }
}
)";

constexpr std::string_view wipe_shader = R"(
#version 450
#include "transition.glsl"

vec4 transition(vec2 place, float amount) { return place.x < amount ? to_color(place) : from_color(place); }
)";

class Examples : public OnDevice {
protected:
    static constexpr Size size{70, 40};

    gpu::KernelLibrary library{device(), [](const std::string& file) {
                                   if (file == "vignette.comp" || file == "wipe.comp") {
                                       return std::string(file == "wipe.comp" ? wipe_shader
                                                                              : vignette_shader);
                                   }
                                   return shader_sources()(file);
                               }};
    gpu::Commands commands{device()};
};

TEST_F(Examples, ANewEffectRunsInItsPlaceInTheChainWholeAndInTiles) {
    const VignetteEffect vignette;
    const MirrorEffect mirror;
    Settings settings;
    settings.set(vignette_keys.amount, 0.8);
    settings.set(keys::mirror.flip, "left");
    const auto ramp = [](int x, int y) { return glm::dvec4(0.2 + x / 100.0, 0.2 + y / 100.0, 0.5, 1); };
    const gpu::Image canvas = Plane(size, ramp).upload(device(), commands);
    for (const std::vector<const SceneEffect*>& order :
         {std::vector<const SceneEffect*>{&vignette, &mirror}, {&mirror, &vignette}}) {
        for (const Crop& target : {Crop{size}, Crop{size, {45, 8}, {20, 16}}}) {
            EffectChain chain(library, order);
            chain.begin_frame(settings, 0, {}, EffectChain::Tile{{size}, target});
            const Plane expected(target.size, [&](int x, int y) {
                const glm::ivec2 pixel = target.corner + glm::ivec2(x, y);
                const glm::dvec2 offset =
                    (glm::dvec2(pixel) + 0.5) / glm::dvec2(size.width, size.height) - 0.5;
                return (1 - 1.6 * glm::dot(offset, offset)) * ramp(std::min(pixel.x, 69 - pixel.x), pixel.y);
            });
            EXPECT_LT(
                Plane::download(commands, chain.apply(commands, canvas, settings)).error_from(expected, 0.1),
                0.004);
        }
    }
}

TEST_F(Examples, ANewTransitionKnowsItsPlaceInTheWholePicture) {
    const Transition wipe{"wipe", "wipe.comp"};
    const Crop tile{size, {20, 0}, {30, 40}};
    const gpu::Image clear =
        Plane(tile.size, [](int, int) { return glm::dvec4(0); }).upload(device(), commands);
    gpu::Image mixed;
    Mixer(library).mix(commands, {{{clear, {1, 0, 0}, 0.6}, {clear, {0, 1, 0}, 0.4}}, &wipe},
                       {Encoding::linear}, mixed, 1, tile);
    const std::vector<glm::vec4> pixels = commands.download<glm::vec4>(mixed);
    for (std::size_t x = 0; x < 30; ++x) {
        EXPECT_EQ(pixels[x], 20 + x < 28 ? glm::vec4(0, 1, 0, 1) : glm::vec4(1, 0, 0, 1)) << x;
    }
}

} // namespace
} // namespace fernlight::test
