#include "formats/borrowing.hpp"

#include "core/parameter.hpp"

namespace fernlight {
namespace {

/// A fault in what was borrowed is reported at the line that borrows it.
Value all_on_line(const Value& value, int line) {
    if (const auto* items = value.get_if<Value::List>()) {
        Value::List list;
        for (const Value& item : *items) {
            list.push_back(all_on_line(item, line));
        }
        return Value(std::move(list)).on_line(line);
    }
    Value copy = value;
    if (const auto* members = value.get_if<Value::Table>()) {
        for (const auto& [key, member] : *members) {
            copy.set(key, all_on_line(member, line));
        }
    }
    return std::move(copy).on_line(line);
}

Value borrowed(const Value& table, std::string_view key, const SceneFinder& find) {
    const Value file = checked({.key = key, .type = Type::text}, *table.find(key));
    return all_on_line(find(file, table.find("entry")), file.line());
}

/// Groups of keys, such as `finish`, are joined; so are layers and modulators.
Value overlaid(Value base, const Value& table, std::string_view naming_key) {
    for (const auto& [key, value] : table.as<Value::Table>()) {
        if (key == naming_key || key == "entry") {
            continue;
        }
        Value joined = value;
        const Value* old = base.find(key);
        if (old != nullptr && old->get_if<Value::Table>() != nullptr &&
            value.get_if<Value::Table>() != nullptr) {
            joined = overlaid(*old, value, "");
        } else if (old != nullptr && (key == "layer" || key == "modulator") &&
                   value.get_if<Value::List>() != nullptr) {
            Value::List all = old->as<Value::List>();
            all.insert(all.end(), value.as<Value::List>().begin(), value.as<Value::List>().end());
            joined = Value(std::move(all)).on_line(value.line());
        }
        base.set(key, std::move(joined));
    }
    return std::move(base).on_line(table.line());
}

} // namespace

Value with_borrowed_layers(const Value& scene, const SceneFinder& find) {
    const Value* given = scene.find("layer");
    if (given == nullptr || given->get_if<Value::List>() == nullptr) {
        return scene;
    }
    Value::List layers = given->as<Value::List>();
    for (Value& layer : layers) {
        if (layer.find("from") != nullptr) {
            layer = overlaid(borrowed(layer, "from", find).find("layer")->as<Value::List>().front(), layer,
                             "from");
        }
    }
    Value result = scene;
    result.set("layer", Value(std::move(layers)).on_line(given->line()));
    return result;
}

Value with_borrowed_scene(const Value& cue, const SceneFinder& find) {
    return cue.find("file") != nullptr ? overlaid(borrowed(cue, "file", find), cue, "file") : cue;
}

} // namespace fernlight
