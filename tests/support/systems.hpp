#pragma once

#include "core/random.hpp"
#include "models/ifs/ifs.hpp"
#include "scene/scene.hpp"

#include <string_view>

namespace fernlight::test {

Ifs system_of(const std::vector<std::vector<double>>& rows);

/// The four systems of Darmanto, Suwardi and Munir, in their family order.
Ifs fern_1();
Ifs fern_2();
Ifs tree_1();
Ifs tree_2();

/// Returns a random contractive system, whose maps rotate, shear and mirror.
Ifs arbitrary_system(int dimension, std::size_t maps, Random& random);
Ifs shuffled(Ifs system, Random& random);

/// Returns the largest difference between two systems' numbers, map by map.
double difference(const Ifs& a, const Ifs& b);

/// Plays a simple chaos game in doubles, which shares no code with the engine.
std::vector<glm::dvec3> reference_points(const Ifs& system, std::size_t count, std::uint64_t seed = 7);

inline constexpr std::string_view triangle_scene = R"(name = "Triangle"
[[layer]]
kind = "ifs"
maps = [[0.5, 0, 0, 0.5, 0, 0, 1], [0.5, 0, 0, 0.5, 0.5, 0, 1], [0.5, 0, 0, 0.5, 0.25, 0.5, 1]]
)";

PreparedScene scene_of(std::string_view toml);
/// `more_keys` are lines of TOML for the layer.
PreparedScene scene_of(const Ifs& system, std::string_view more_keys = "");
PreparedScene morph_scene_of(const std::vector<Ifs>& nodes, std::string_view more_keys = "");
PreparedScene bundled_scene(std::string_view name, const std::vector<std::string>& overrides = {});

} // namespace fernlight::test
