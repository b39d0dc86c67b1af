#pragma once

#include "scene/scene.hpp"

// Converts between a scene and the tree of keys that scene files and `--set` use.
namespace fernlight {

inline constexpr int scene_format = 1;

/// Throws for a scene or a show in another format version, such as a later Fernlight writes.
void require_known_format(const Value& tree);

/// Checks every key, type and range. `prepare` checks the structure.
Scene scene_from_tree(const Value& tree);

/// Writes the keys that are set, in the order of the parameter tables.
Value tree_from_scene(const Scene& scene);

/// Sets one key, such as `seed`, `finish.glow` or `layer.1.view.height`, or one member of a table, such as
/// `layer.1.start.x`. Layers count from 1.
void set_by_path(Scene& scene, std::string_view path, const Value& value);

/// Call this after `paths` have been set, to run each layer's `LayerKind::after_overrides`. A grammar uses it
/// to make the probabilities of each rule sum to 1 again.
void balance_probabilities(Scene& scene, const std::vector<std::string>& paths);

/// The rest of each path that starts with `owner.number.`.
std::vector<std::string> paths_within(const std::vector<std::string>& paths, std::string_view owner,
                                      std::size_t number);

} // namespace fernlight
