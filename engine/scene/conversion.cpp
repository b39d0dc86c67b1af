#include "scene/conversion.hpp"

#include "core/error.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/morph_method.hpp"
#include "scene/node_value.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Copies a table's values from the first of `sources`, and adds to `differing` the keys in which another
/// source differs.
void copy_table(Settings& settings, const ParameterTable& table, const std::vector<const Settings*>& sources,
                std::vector<std::string_view>& differing) {
    if (sources.empty()) {
        return;
    }
    for (const Parameter& row : table.rows()) {
        copy_keys(*sources.front(), settings, {&row});
        if (std::ranges::any_of(
                sources, [&](const Settings* other) { return other->get(row) != settings.get(row); })) {
            differing.push_back(row.key);
        }
    }
}

/// Gives `layer` another kind, and keeps the values of the keys that both kinds have.
void change_kind(Layer& layer, const LayerKind& kind) {
    Settings kept;
    for (const ParameterTable* table : kind.tables) {
        for (const Parameter& row : table->rows()) {
            copy_keys(layer.settings, kept, {&row});
        }
    }
    layer = {&kind, std::move(kept), layer.line};
}

} // namespace

Layer converted(const Layer& layer, const LayerKind& kind) {
    if (layer.kind == &kind) {
        return layer;
    }
    if (layer.kind->to_ifs == nullptr || kind.from_ifs == nullptr) {
        fail(
            "a layer of kind '{}' cannot become '{}'; only a single system of maps can be converted, such as "
            "'ifs' to 'rgs' and back",
            layer.kind->name, kind.name);
    }
    Layer result{&kind, kind.from_ifs(layer.kind->to_ifs(layer.settings)), layer.line};
    copy_keys(layer.settings, result.settings, {&keys::ifs.palette});
    for (const Parameter& row : keys::layer.rows()) {
        copy_keys(layer.settings, result.settings, {&row});
    }
    return result;
}

std::vector<std::string> conversion_targets() {
    std::vector<std::string> names;
    for (const LayerKind* kind : layer_kinds()) {
        if (kind->from_ifs != nullptr) {
            names.emplace_back(kind->name);
        }
    }
    return names;
}

void append_to_morph(Layer& layer, std::string_view name, const Layer& next, std::string_view next_name) {
    const std::vector kinds{layer.kind, next.kind};
    const MorphMethod& method = common_morph_method(kinds);
    Value::List nodes = method.nodes_from(layer, name);
    std::ranges::move(method.nodes_from(next, next_name), std::back_inserter(nodes));
    if (&method != &morph_method_of(*layer.kind)) {
        layer = {&method.kind()}; // Its style and timing do not suit the other method.
    }
    for (const Parameter* key : method.node_keys()) {
        layer.settings.reset(*key);
    }
    change_kind(layer, method.kind());
    layer.settings.set(keys::morph.nodes, nodes);
    reset_view(layer);
}

std::vector<std::string_view> copy_style(Scene& morph, std::span<const PreparedScene> systems) {
    std::vector<std::string_view> differing;
    std::vector<const Settings*> sources(systems.size());
    std::ranges::transform(systems, sources.begin(),
                           [](const PreparedScene& one) { return &one.scene.settings; });
    for (const ParameterTable* table : keys::picture_tables()) {
        copy_table(morph.settings, *table, sources, differing);
    }
    Layer& layer = morph.layers.front();
    for (const ParameterTable* table : morph_method_of(*layer.kind).style_tables()) {
        sources.clear();
        for (const PreparedScene& system : systems) {
            const Layer& own = system.scene.layers.front();
            if (std::ranges::count(own.kind->tables, table) > 0 &&
                system.models.front()->uses_table(*table)) {
                sources.push_back(&own.settings);
            }
        }
        copy_table(layer.settings, *table, sources, differing);
    }
    return differing;
}

} // namespace fernlight
