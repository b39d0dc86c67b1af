#include "scene/node_value.hpp"

#include "core/error.hpp"

#include <algorithm>

namespace fernlight {

Settings settings_of_node(const Value& node, const std::vector<const Parameter*>& keys) {
    const auto* members = node.get_if<Value::Table>();
    if (members == nullptr) {
        fail("a node must be a table, as in {{ file = \"ferns.ifs\", entry = 2 }}");
    }
    std::vector<std::string_view> known{"file", "entry"};
    std::ranges::transform(keys, std::back_inserter(known), &Parameter::key);
    Settings settings;
    for (const auto& [name, value] : *members) {
        if (name == "file" || name == "entry") {
            fail_at({"", value.line()},
                    "'{}' is out of place: a node has either its own system, or a file and its entry", name);
        }
        const auto key = std::ranges::find(keys, name, &Parameter::key);
        if (key == keys.end()) {
            fail_unknown("key", name, value.line(), known);
        }
        settings.set(**key, value);
    }
    return settings;
}

Value node_of_settings(const Settings& settings, const std::vector<const Parameter*>& keys) {
    Value node = Value::Table();
    for (const Parameter* key : keys) {
        if (settings.has(*key)) {
            node.set(key->key, settings.get(*key));
        }
    }
    return node;
}

void copy_keys(const Settings& from, Settings& to, const std::vector<const Parameter*>& keys) {
    for (const Parameter* key : keys) {
        if (from.has(*key)) {
            to.set(*key, from.get(*key));
        }
    }
}

} // namespace fernlight
