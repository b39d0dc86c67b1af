#include "scene/morph_method.hpp"

#include "scene/attractor/attractor_morph.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/node_value.hpp"

#include <algorithm>

namespace fernlight {

const MorphMethod& morph_method_of(const LayerKind& kind) {
    return kind.morph_method != nullptr ? *kind.morph_method : attractor_morph_method();
}

const MorphMethod& common_morph_method(const std::vector<const LayerKind*>& kinds) {
    const MorphMethod& first = morph_method_of(*kinds.front());
    const bool is_shared =
        std::ranges::all_of(kinds, [&](const LayerKind* kind) { return &morph_method_of(*kind) == &first; });
    return is_shared ? first : attractor_morph_method();
}

bool is_morph(const Layer& layer) { return layer.settings.has(keys::morph.nodes); }

Layer morph_layer(const MorphMethod& method, const Value::List& nodes) {
    Layer layer{&method.kind()};
    layer.settings.set(keys::morph.nodes, nodes);
    return layer;
}

std::vector<std::pair<Layer, std::string>> single_systems_in(const Layer& layer, std::string_view name) {
    if (!is_morph(layer)) {
        return {{layer, std::string(name)}};
    }
    const MorphMethod& method = morph_method_of(*layer.kind);
    std::vector<std::pair<Layer, std::string>> systems;
    for (const Value& node : layer.settings.get(keys::morph.nodes).as<Value::List>()) {
        Settings own = settings_of_node(node, method.node_keys());
        copy_keys(layer.settings, own, method.node_keys()); // The layer's palette, say, overrides the node's.
        systems.emplace_back(Layer{&method.node_kind(), own}, own.text(keys::scene.name));
    }
    return systems;
}

} // namespace fernlight
