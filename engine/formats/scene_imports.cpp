#include "formats/scene_imports.hpp"

#include "core/parameter.hpp"

namespace fernlight {
namespace {

Value imported_scene(const Value& table, std::string_view key, const SceneFinder& find) {
    return find(checked({.key = key, .type = Type::text}, *table.find(key)), table.find("entry"));
}

/// Returns `base` with the keys of `table` set over it, except `file_key` and `entry`. Groups of keys, such
/// as `finish`, are merged key by key. Layers and modulators are appended.
Value merged(Value base, const Value& table, std::string_view file_key) {
    for (const auto& [key, value] : table.as<Value::Table>()) {
        if (key == file_key || key == "entry") {
            continue;
        }
        Value combined = value;
        const Value* old = base.find(key);
        if (old != nullptr && old->get_if<Value::Table>() != nullptr &&
            value.get_if<Value::Table>() != nullptr) {
            combined = merged(*old, value, "");
        } else if (old != nullptr && (key == "layer" || key == "modulator") &&
                   value.get_if<Value::List>() != nullptr) {
            Value::List all = old->as<Value::List>();
            all.insert(all.end(), value.as<Value::List>().begin(), value.as<Value::List>().end());
            combined = Value(std::move(all)).on_line(value.line());
        }
        base.set(key, std::move(combined));
    }
    return std::move(base).on_line(table.line());
}

} // namespace

Value with_imported_layers(const Value& scene, const SceneFinder& find) {
    const Value* given = scene.find("layer");
    if (given == nullptr || given->get_if<Value::List>() == nullptr) {
        return scene;
    }
    Value::List layers = given->as<Value::List>();
    for (Value& layer : layers) {
        if (layer.find("from") != nullptr) {
            layer = merged(imported_scene(layer, "from", find).find("layer")->as<Value::List>().front(),
                           layer, "from");
        }
    }
    Value result = scene;
    result.set("layer", Value(std::move(layers)).on_line(given->line()));
    return result;
}

Value with_imported_scene(const Value& cue, const SceneFinder& find) {
    return cue.find("file") != nullptr ? merged(imported_scene(cue, "file", find), cue, "file") : cue;
}

} // namespace fernlight
