#include "scene/scene_tree.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

bool names_group(const Tables& tables, const std::string& key) {
    return std::ranges::any_of(tables, [prefix = key + "."](const ParameterTable* table) {
        return std::ranges::any_of(table->rows(),
                                   [&](const Parameter& row) { return row.key.starts_with(prefix); });
    });
}

/// Fails for a key that is neither a parameter, a group of them, nor one of `others`.
void require_known(const Tables& tables, const std::string& key, int line,
                   std::vector<std::string_view> others) {
    for (const ParameterTable* table : tables) {
        for (const Parameter& row : table->rows()) {
            if (row.key.ends_with("." + key)) {
                fail_unknown("key", key, line, {row.key});
            }
            others.push_back(row.key);
            others.push_back(row.key.substr(0, row.key.find('.')));
        }
    }
    if (std::ranges::find(others, key) == others.end()) {
        fail_unknown("key", key, line, others);
    }
}

void assign(Settings& settings, const Tables& tables, const std::string& key, const Value& value) {
    if (!names_group(tables, key)) {
        settings.set(find_parameter(tables, key, value.line()), value);
        return;
    }
    const auto* members = value.get_if<Value::Table>();
    if (members == nullptr) {
        fail_at({"", value.line()}, "'{0}' must be a table, as in {0} = {{ ... }}, but is {1}", key,
                value.brief());
    }
    for (const auto& [name, member] : *members) {
        assign(settings, tables, fmt::format("{}.{}", key, name), member);
    }
}

/// The settings in a table, leaving out its `reserved` keys.
Settings settings_from(const Value& table, const Tables& tables,
                       const std::vector<std::string_view>& reserved) {
    Settings settings;
    for (const auto& [key, value] : table.as<Value::Table>()) {
        if (std::ranges::find(reserved, key) == reserved.end()) {
            require_known(tables, key, value.line(), reserved);
            assign(settings, tables, key, value);
        }
    }
    return settings;
}

Layer layer_from(const Value& table) {
    const Value* kind = table.find("kind");
    if (kind == nullptr || kind->get_if<std::string>() == nullptr) {
        fail_at({"", table.line()}, "a layer is a table with a kind, such as kind = \"{}\"",
                layer_kinds().front()->name);
    }
    const LayerKind& found = find_layer_kind(kind->as<std::string>(), kind->line());
    return {&found, settings_from(table, found.tables, {"kind"}), table.line()};
}

void add_settings(Value& table, const Settings& settings, const Tables& tables) {
    for (const ParameterTable* group : tables) {
        for (const Parameter& row : group->rows()) {
            if (!settings.has(row)) {
                continue;
            }
            const std::vector<std::string_view> path = split(row.key, '.');
            Value value = settings.get(row);
            if (path.size() == 2) {
                Value members = table.find(path[0]) != nullptr ? *table.find(path[0]) : Value::Table();
                members.set(path[1], std::move(value));
                value = std::move(members);
            }
            table.set(path[0], std::move(value));
        }
    }
}

} // namespace

Scene scene_from_tree(const Value& tree) {
    if (const Value* format = tree.find("format"); format != nullptr && *format != Value(scene_format)) {
        fail_at({"", format->line()}, "the format is {}, and this Fernlight reads format {}{}",
                format->brief(), scene_format,
                format->number().value_or(0) > scene_format ? "; update Fernlight" : "");
    }
    Scene scene{settings_from(tree, keys::scene_tables(), {"format", "layer"}), {}};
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
    return scene;
}

Value tree_from_scene(const Scene& scene) {
    Value tree = Value::Table{{"format", scene_format}};
    add_settings(tree, scene.settings, {&keys::scene, &keys::finish});
    Value::List layers;
    for (const Layer& layer : scene.layers) {
        add_settings(layers.emplace_back(Value::Table{{"kind", layer.kind->name}}), layer.settings,
                     layer.kind->tables);
    }
    tree.set("layer", std::move(layers));
    return tree;
}

void set_by_path(Scene& scene, std::string_view path, const Value& value) {
    const std::vector<std::string_view> parts = split(path, '.');
    if (parts[0] != "layer") {
        require_known(keys::scene_tables(), std::string(path), 0, {});
        assign(scene.settings, keys::scene_tables(), std::string(path), value);
        return;
    }
    const long long number = parts.size() > 2 ? parse_integer(parts[1]).value_or(0) : 0;
    if (number < 1 || number > std::ssize(scene.layers)) {
        fail("a layer's key is written layer.N.key, with N from 1 to {} in this scene", scene.layers.size());
    }
    Layer& layer = scene.layers[number - 1];
    const std::string key = join({parts.begin() + 2, parts.end()}, ".");
    for (const Parameter& row : layer.kind->structure->rows()) {
        if (row.type == Type::table && row.key == parts[2] && parts.size() > 3) {
            Value members = layer.settings.has(row) ? layer.settings.get(row) : Value::Table();
            members.set(key.substr(row.key.size() + 1), value);
            layer.settings.set(row, members);
            return;
        }
    }
    require_known(layer.kind->tables, key, 0, {});
    assign(layer.settings, layer.kind->tables, key, value);
}

} // namespace fernlight
