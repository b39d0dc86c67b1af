#pragma once

#include "scene/attractor/morph_value.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// An attractor that turns from one system into the next.
const LayerKind& morph_kind();

/// The nodes that a layer gives to a morph: its system, called `name`, or all those of a morph.
Value::List nodes_of(const Layer& layer, std::string_view name);

/// Makes `layer` a morph, if it is not one, and adds `nodes` after its own.
void append_nodes(Layer& layer, std::string_view name, const Value::List& nodes);

} // namespace fernlight
