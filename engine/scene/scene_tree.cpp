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
    for (std::size_t i = 0; i < modulators.size(); ++i) { // Only now, since one may move a later one.
        blaming({"", modulators[i].line()}, [&] { check_modulator(scene, scene.modulators[i]); });
    }
    return scene;
}

Value tree_from_scene(const Scene& scene) {
    Value tree = Value::Table{{"format", scene_format}};
    add_settings(tree, scene.settings,
                 {&keys::scene, &keys::finish, &keys::grade, &keys::mirror, &keys::trails});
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
        set_by_key(scene.settings, keys::scene_tables(), std::string(path), value);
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
    if (const auto part = KeyPath::find(layer.kind->tables, key); part && !part->members.empty()) {
        // A table may gain a member, as an xform does a variation.
        const KeyPath holder{part->parameter, {part->members.begin(), part->members.end() - 1}};
        if (Value table = holder.read(layer.settings); table.get_if<Value::Table>() != nullptr) {
            table.set(part->members.back(), value);
            holder.write(layer.settings, table);
        } else {
            part->write(layer.settings, value);
        }
        return;
    }
    set_by_key(layer.settings, layer.kind->tables, key, value);
}

} // namespace fernlight
