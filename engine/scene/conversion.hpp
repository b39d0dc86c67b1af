#pragma once

#include "scene/scene.hpp"

// Turns layers into other kinds, and into morphs.
namespace fernlight {

/// Converts a layer by way of `LayerKind::to_ifs` and `from_ifs`, and keeps its palette and `keys::layer`. A
/// layer that has that kind already is returned unchanged. Throws if there is no conversion.
Layer converted(const Layer& layer, const LayerKind& kind);

/// The names of the kinds that other layers can be converted to.
std::vector<std::string> conversion_targets();

/// Makes `layer` a morph, if it is not one, and appends the nodes of `next`. It uses `common_morph_method`.
void append_to_morph(Layer& layer, std::string_view name, const Layer& next, std::string_view next_name);

/// A morph has one finish and one style for all its nodes. This copies each such table from the first of
/// `systems` that uses it, and returns the keys in which another system differs.
std::vector<std::string_view> copy_style(Scene& morph, std::span<const PreparedScene> systems);

} // namespace fernlight
