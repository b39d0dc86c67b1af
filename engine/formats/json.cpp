#include "formats/json.hpp"

#include "core/error.hpp"

#include <nlohmann/json.hpp>

namespace fernlight {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const Value& value) {
    if (const auto* members = value.get_if<Value::Table>()) {
        Json object = Json::object();
        for (const auto& [key, member] : *members) {
            object[key] = to_json(member);
        }
        return object;
    }
    if (const auto* items = value.get_if<Value::List>()) {
        Json array = Json::array();
        for (const Value& item : *items) {
            array.push_back(to_json(item));
        }
        return array;
    }
    if (const auto* text = value.get_if<std::string>()) {
        return *text;
    }
    if (const auto* whole = value.get_if<std::int64_t>()) {
        return *whole;
    }
    if (const auto* real = value.get_if<double>()) {
        return *real;
    }
    return value.is_null() ? Json() : Json(value.as<bool>());
}

Value from_json(const Json& json) {
    if (json.is_object()) {
        Value::Table members;
        for (const auto& member : json.items()) {
            members.emplace_back(member.key(), from_json(member.value()));
        }
        return members;
    }
    if (json.is_array()) {
        Value::List items;
        for (const Json& item : json) {
            items.push_back(from_json(item));
        }
        return items;
    }
    if (json.is_number()) {
        return json.is_number_float() ? Value(json.get<double>()) : Value(json.get<std::int64_t>());
    }
    if (json.is_string()) {
        return json.get<std::string>();
    }
    return json.is_boolean() ? Value(json.get<bool>()) : Value();
}

} // namespace

std::string json_from_tree(const Value& tree) {
    return to_json(tree).dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Value tree_from_json(std::string_view text) {
    try {
        return from_json(Json::parse(text));
    } catch (const Json::exception& error) {
        fail("this is not valid JSON: {}", error.what());
    }
}

} // namespace fernlight
