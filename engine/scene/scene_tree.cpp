#include "scene/scene_tree.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/address.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/settings_tree.hpp"

#include <algorithm>

namespace fernlight {
namespace {

Layer layer_from(const Value& table) {
    const Value* kind = table.find("kind");
    if (kind == nullptr || kind->get_if<std::string>() == nullptr) {
        fail_at({"", table.line()}, "a layer is a table with a kind, such as kind = \"{}\"",
                layer_kinds().front()->name);
    }
    const LayerKind& found = find_layer_kind(kind->as<std::string>(), kind->line());
    return {&found, settings_from(table, found.tables, {"kind"}), table.line()};
}

/// Sets `path` within a list or a table. A table may gain a member, and its members' names may hold dots.
Value with_part(Value whole, std::string_view path, const Value& value) {
    const std::size_t dot = std::min(path.find('.', 1), path.size());
    const std::string first(path.substr(0, dot));
    const std::string_view rest = path.substr(std::min(dot + 1, path.size()));
    if (whole.get_if<Value::Table>() == nullptr) {
        return with_member(whole, first,
                           rest.empty() ? value : with_part(member_of(whole, first), rest, value));
    }
    const Value* inner = rest.empty() || whole.find(path) != nullptr ? nullptr : whole.find(first);
    if (inner != nullptr &&
        (inner->get_if<Value::Table>() != nullptr || inner->get_if<Value::List>() != nullptr)) {
        whole.set(first, with_part(*inner, rest, value));
    } else {
        whole.set(path, value);
    }
    return whole;
}

/// Sets a parameter, a group of them, or a part of one's value.
void set_key_or_part(Settings& settings, const Tables& tables, const std::string& key, const Value& value) {
    const std::optional<KeyPath> part = KeyPath::find(tables, key);
    if (!part || part->members.empty()) {
        set_by_key(settings, tables, key, value);
        return;
    }
    const Parameter& row = *part->parameter;
    if (row.type == Type::color) {
        part->write(settings, value);
        return;
    }
    Value whole = row.type == Type::table && !settings.has(row) ? Value::Table() : settings.get(row);
    if (const Value* member = whole.find(part->members.front());
        member != nullptr && row.expand_member != nullptr && part->members.size() > 1) {
        whole.set(part->members.front(), row.expand_member(*member));
    }
    settings.set(row, with_part(std::move(whole), std::string_view(key).substr(row.key.size() + 1), value));
}

} // namespace

void require_known_format(const Value& tree) {
    if (const Value* format = tree.find("format"); format != nullptr && *format != Value(scene_format)) {
        fail_at({"", format->line()}, "the format is {}, and this Fernlight reads format {}{}",
                format->brief(), scene_format,
                format->number().value_or(0) > scene_format ? "; update Fernlight" : "");
    }
}

Scene scene_from_tree(const Value& tree) {
    require_known_format(tree);
    Scene scene{settings_from(tree, keys::scene_tables(), {"format", "layer", "modulator"}), {}};
    const Value* layers = tree.find("layer");
    const auto* list = layers != nullptr ? layers->get_if<Value::List>() : nullptr;
    if (list == nullptr || list->empty()) {
        fail_at({"", layers != nullptr ? layers->line() : 0},
                "the scene has no layers; start each with [[layer]], in double brackets");
    }
    if (list->size() > max_layers) {
        fail_at({"", (*list)[max_layers].line()}, "the scene has {} layers, and the limit is {}",
                list->size(), max_layers);
    }
    for (const Value& table : *list) {
        scene.layers.push_back(layer_from(table));
    }
    const auto& modulators = sections_in(tree, "modulator", max_modulators);
    for (const Value& table : modulators) {
        scene.modulators.push_back(settings_from(table, {&keys::modulator}, {}));
    }
    for (std::size_t i = 0; i < modulators.size(); ++i) { // Last, since one may target a later one.
        with_location({"", modulators[i].line()}, [&] { check_modulator(scene, scene.modulators[i]); });
    }
    return scene;
}

Value tree_from_scene(const Scene& scene) {
    Value tree = Value::Table{{"format", scene_format}};
    add_settings(tree, scene.settings, {&keys::scene});
    add_settings(tree, scene.settings, keys::picture_tables());
    Value::List layers;
    for (const Layer& layer : scene.layers) {
        add_settings(layers.emplace_back(Value::Table{{"kind", layer.kind->name}}), layer.settings,
                     layer.kind->tables);
    }
    tree.set("layer", std::move(layers));
    add_sections(tree, "modulator", scene.modulators, keys::modulator);
    return tree;
}

void set_by_path(Scene& scene, std::string_view path, const Value& value) {
    const std::vector<std::string_view> parts = split(path, '.');
    if (parts[0] == "modulator") {
        const Address address = Address::find(scene, path);
        address.key.write(address.settings_in(scene), value);
        return;
    }
    if (parts[0] != "layer") {
        set_key_or_part(scene.settings, keys::scene_tables(), std::string(path), value);
        return;
    }
    const long long number = parts.size() > 2 ? parse_integer(parts[1]).value_or(0) : 0;
    if (number < 1 || number > std::ssize(scene.layers)) {
        fail("a layer's key is written layer.N.key, with N from 1 to {} in this scene", scene.layers.size());
    }
    Layer& layer = scene.layers[number - 1];
    set_key_or_part(layer.settings, layer.kind->tables, join({parts.begin() + 2, parts.end()}, "."), value);
}

void balance_probabilities(Scene& scene, const std::vector<std::string>& paths) {
    for (std::size_t i = 0; i < scene.layers.size(); ++i) {
        if (Layer& layer = scene.layers[i]; layer.kind->after_overrides != nullptr) {
            layer.kind->after_overrides(layer.settings, paths_within(paths, "layer", i + 1));
        }
    }
}

std::vector<std::string> paths_within(const std::vector<std::string>& paths, std::string_view owner,
                                      std::size_t number) {
    const std::string prefix = fmt::format("{}.{}.", owner, number);
    std::vector<std::string> inner;
    for (const std::string& path : paths) {
        if (path.starts_with(prefix)) {
            inner.push_back(path.substr(prefix.size()));
        }
    }
    return inner;
}

} // namespace fernlight
