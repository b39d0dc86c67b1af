#pragma once

#include "core/picture.hpp"
#include "models/flame/flame.hpp"
#include "scene/chaos_model.hpp"
#include "scene/scene.hpp"

namespace fernlight::test {

/// Two nonlinear xforms and a linear one, with a post map, chaos weights, opacity and a final xform.
inline constexpr std::string_view flame_scene = R"(name = "Flame"
[[layer]]
kind = "ifs"
maps = [[0.8, -0.3, 0.3, 0.8, 0.1, 0.2, 3], [0.6, 0.2, -0.1, 0.7, -0.5, 0.3, 1], [0.4, 0, 0.1, 0.5, 0.7, -0.4, 1]]
xforms = [
    { color_speed = 0.2, chaos = [1, 2, 0.5] },
    { julian = 0.7, julian_power = 3, post = [0.9, 0.2, -0.2, 0.9, 0.3, -0.1] },
    { linear = 0.5, swirl = 0.4, opacity = 0.7, chaos = [1, 1, 0] },
]
final = { map = [1, 0.1, 0, 1, 0.1, 0], eyefish = 0.8 }
rotate = 20
)";

/// Returns a `<flame>` of 256x256 pixels with a smooth palette.
std::string flame_text(std::string_view attributes, std::string_view xforms);

/// Prepares the first flame in the text of a flame file.
PreparedScene scene_of_flame(std::string_view text);

/// Returns the state of the first layer, which must be a flame.
FlameState flame_state_of(const PreparedScene& scene, double time = 0);

/// Renders the text of a flame file with `flam3-render`.
Picture8 flam3_picture(std::string_view text);

/// These two use the 8-bit levels of the colour channels.
double correlation(const Picture8& a, const Picture8& b);
double mean_level(const Picture8& picture);

} // namespace fernlight::test
