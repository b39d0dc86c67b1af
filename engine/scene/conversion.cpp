#include "scene/conversion.hpp"

#include "core/error.hpp"
#include "models/lines/pattern.hpp"
#include "models/rgs/as_ifs.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/morph_layer.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/language_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/lines/rgs_value.hpp"
#include "scene/node_value.hpp"

#include <algorithm>

namespace fernlight {
namespace {

void copy_keys(const Settings& from, Settings& to, const std::vector<const Parameter*>& keys) {
    for (const Parameter* key : keys) {
        if (from.has(*key)) {
            to.set(*key, from.get(*key));
        }
    }
}

Settings ifs_from_rgs(const Settings& settings) {
    const rgs::System system = rgs_from_settings(settings);
    Settings result;
    store_system(result, ifs_of(system));
    result.reset(keys::ifs.colors);
    if (const Automaton words = words_of_attractor(system); words != Automaton::universal(words.letters())) {
        result.set(keys::ifs.automaton, value_from_automaton(words));
    }
    return result;
}

Settings rgs_from_ifs(const Settings& settings) {
    if (is_flame(settings)) {
        fail("a flame cannot become a generation system, whose maps are plain");
    }
    const Ifs ifs = system_from_settings(settings);
    rgs::System system =
        blaming({"", settings.get(keys::ifs.maps).line()}, [&] { return rgs::system_of(ifs); });
    system.automaton = automaton_from_settings(settings, ifs.maps.size()).value_or(system.automaton);
    system.automaton = with_empty_word(system.automaton);
    Settings result;
    store_rgs(result, system);
    return result;
}

/// A layer of one system for each node.
std::vector<std::pair<Layer, std::string>> systems_in(const Layer& layer, std::string_view name) {
    const bool in_lines = layer.kind == &rgs_kind();
    if (!layer.settings.has(keys::rgs.nodes)) {
        return {{layer, std::string(name)}};
    }
    std::vector<std::pair<Layer, std::string>> systems;
    for (const Value& node : layer.settings.get(keys::rgs.nodes).as<Value::List>()) {
        Settings own = settings_of_node(node, in_lines ? rgs_node_keys() : morph_node_keys());
        copy_keys(layer.settings, own, {&keys::rgs.palette, &keys::growth.depth});
        systems.emplace_back(Layer{in_lines ? &rgs_kind() : &ifs_kind(), own}, own.text(keys::scene.name));
    }
    return systems;
}

/// Takes a table's values from the first of `sources`, and adds to `differing` the keys that another has
/// otherwise.
void adopt_table(Settings& settings, const ParameterTable& table, const std::vector<const Settings*>& sources,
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

} // namespace

Layer converted(const Layer& layer, const LayerKind& kind) {
    if (layer.kind == &kind) {
        return layer;
    }
    Layer result{&kind, {}, layer.line};
    if (layer.kind == &ifs_kind() && &kind == &rgs_kind()) {
        result.settings = rgs_from_ifs(layer.settings);
    } else if (layer.kind == &rgs_kind() && &kind == &ifs_kind() && !layer.settings.has(keys::rgs.nodes)) {
        result.settings = ifs_from_rgs(layer.settings);
    } else {
        fail("a layer of kind '{}' cannot become '{}'; a single system, but no morph, can go between 'ifs' "
             "and 'rgs'",
             layer.kind->name, kind.name);
    }
    copy_keys(layer.settings, result.settings, {&keys::rgs.palette});
    for (const Parameter& row : keys::layer.rows()) {
        copy_keys(layer.settings, result.settings, {&row});
    }
    return result;
}

Value::List nodes_for(const LayerKind& kind, const Layer& layer, std::string_view name) {
    if (layer.kind != &rgs_kind() && &kind != &rgs_kind()) {
        return nodes_of(layer, name);
    }
    Value::List nodes;
    for (auto [system, title] : systems_in(layer, name)) {
        system = converted(system, &kind == &rgs_kind() ? kind : ifs_kind());
        system.settings.set(keys::scene.name, title);
        nodes.push_back(&kind == &rgs_kind() ? node_of_settings(system.settings, rgs_node_keys())
                                             : nodes_of(system, title).front());
    }
    return nodes;
}

std::vector<std::string_view> adopt_look(Scene& morph, std::span<const PreparedScene> systems) {
    std::vector<std::string_view> differing;
    std::vector<const Settings*> sources(systems.size());
    std::ranges::transform(systems, sources.begin(),
                           [](const PreparedScene& one) { return &one.scene.settings; });
    for (const ParameterTable* table : Tables{&keys::finish, &keys::grade, &keys::mirror, &keys::trails}) {
        adopt_table(morph.settings, *table, sources, differing);
    }
    Layer& layer = morph.layers.front();
    for (const ParameterTable* table : Tables{&keys::light, &keys::camera, &keys::line}) {
        sources.clear();
        for (const PreparedScene& system : systems) {
            const Layer& own = system.scene.layers.front();
            if (std::ranges::count(layer.kind->tables, table) > 0 &&
                std::ranges::count(own.kind->tables, table) > 0 &&
                system.models.front()->uses_table(*table)) {
                sources.push_back(&own.settings);
            }
        }
        adopt_table(layer.settings, *table, sources, differing);
    }
    return differing;
}

void morph_on_into(Layer& layer, std::string_view name, const Layer& next, std::string_view next_name) {
    const LayerKind& kind = layer.kind == &rgs_kind() && next.kind == &rgs_kind() ? rgs_kind() : morph_kind();
    if (layer.kind != &rgs_kind()) {
        append_nodes(layer, name, nodes_for(kind, next, next_name));
        return;
    }
    Value::List nodes = nodes_for(kind, layer, name);
    std::ranges::move(nodes_for(kind, next, next_name), std::back_inserter(nodes));
    if (&kind != layer.kind) {
        layer = {&kind};
    }
    for (const Parameter* key : rgs_node_keys()) {
        layer.settings.reset(*key);
    }
    layer.settings.set(keys::rgs.nodes, nodes);
    reset_view(layer);
}

} // namespace fernlight
