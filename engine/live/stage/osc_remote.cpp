#include "live/stage/osc_remote.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "formats/toml.hpp"
#include "live/stage/control.hpp"

#include <algorithm>

namespace fernlight {
namespace {

constexpr std::string_view automatic = "automatic";

Value::List arguments_for(const Value& value) {
    if (value.is_null()) {
        return {automatic};
    }
    if (value.get_if<Value::Table>() != nullptr ||
        (value.get_if<Value::List>() != nullptr && !value.numbers())) {
        return {toml_from_value(value)};
    }
    const auto* list = value.get_if<Value::List>();
    return list != nullptr && !list->empty() ? *list : Value::List{list != nullptr ? Value("[]") : value};
}

/// A real that a file gave without a point is still a real.
Value in_own_type(const KeyPath& key, const Value& value) {
    const Type type = key.parameter->type;
    if (type == Type::integer || type == Type::extent || type == Type::table) {
        return value;
    }
    if (const auto numbers = value.numbers()) {
        return Value::list_of(*numbers);
    }
    return value.number() ? Value(value.number().value_or(0)) : value;
}

/// Text is TOML, unless text is what is wanted.
Value value_of_text(const KeyPath& key, const std::string& text) {
    const Type type = key.parameter->type;
    const Value parsed = type == Type::text || type == Type::script ? Value() : value_from_toml(text);
    return parsed.is_null() ? Value(text) : parsed;
}

void assign_arguments(Settings& settings, const KeyPath& key, const Value::List& arguments) {
    const Value& first = arguments.front();
    if (arguments.size() > 1) {
        key.write(settings, arguments);
    } else if (first == Value(automatic) && key.parameter->fallback.is_null() && key.members.empty()) {
        settings.reset(*key.parameter);
    } else if (const auto* text = first.get_if<std::string>()) {
        key.write(settings, value_of_text(key, *text));
    } else {
        key.write_number(settings, first.number().value_or(first == Value(true) ? 1 : 0));
    }
}

} // namespace

std::optional<inputs::OscMessage> obey_osc(Desk& desk, const inputs::OscMessage& message) {
    std::string path = message.address.substr(1);
    std::ranges::replace(path, '/', '.');
    const Control control(desk, path);
    if (control.is_action()) {
        const bool is_release = !message.arguments.empty() &&
                                (message.arguments[0] == Value(0) || message.arguments[0] == Value(false));
        if (!is_release) {
            control.fire();
        }
        return std::nullopt;
    }
    if (message.arguments.empty()) {
        return {{message.address,
                 arguments_for(in_own_type(control.key(), control.key().read(control.settings())))}};
    }
    control.change([&](Settings& settings) { assign_arguments(settings, control.key(), message.arguments); });
    return std::nullopt;
}

void serve_osc(inputs::OscServer& server, Desk& desk, std::string& refusal) {
    constexpr double allowed_seconds = 0.002;
    for (const Stopwatch watch; watch.seconds() < allowed_seconds;) {
        const std::optional<inputs::OscServer::Request> request = server.take();
        if (!request) {
            return;
        }
        try {
            if (const std::optional<inputs::OscMessage> reply = obey_osc(desk, request->message)) {
                server.answer(*request, *reply);
            }
        } catch (const Error& error) {
            refusal = fmt::format("{}: {}", excerpt(request->message.address), error.cause());
            log::debug("OSC refused " + refusal);
        }
    }
}

} // namespace fernlight
