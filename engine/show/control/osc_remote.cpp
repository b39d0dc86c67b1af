#include "show/control/osc_remote.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "formats/toml.hpp"
#include "show/control/control.hpp"

#include <algorithm>
#include <array>
#include <cmath>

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

/// Converts whole numbers to reals unless the key takes integers: a file may write a real without a point.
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

/// Parses `text` as TOML, unless the key takes text.
Value value_of_text(const KeyPath& key, const std::string& text) {
    const Type type = key.parameter->type;
    const Value parsed = type == Type::text || type == Type::script ? Value() : value_from_toml(text);
    return parsed.is_null() ? Value(text) : parsed;
}

/// Makes a colour from three or four levels, without alpha. If all are whole and any exceeds 1, they run to
/// 255.
Value color_of_levels(std::vector<double> levels) {
    const bool are_bytes =
        std::ranges::all_of(levels, [](double level) { return level == std::floor(level); }) &&
        std::ranges::max(levels) > 1;
    levels.resize(3);
    for (double& level : levels) {
        level = std::clamp(are_bytes ? level / 255 : level, 0.0, 1.0);
    }
    return Value::list_of(levels);
}

/// Whether this key takes an array of one item as a list, and not as that item.
bool takes_lists(const Settings& settings, const KeyPath& key) {
    constexpr std::array types{Type::array, Type::numbers, Type::list, Type::maps, Type::rows, Type::nodes};
    return key.members.empty() ? std::ranges::count(types, key.parameter->type) > 0
                               : key.read(settings).get_if<Value::List>() != nullptr;
}

void assign_value(Settings& settings, const KeyPath& key, const Value& value) {
    const bool can_be_automatic = key.parameter->fallback.is_null() && key.members.empty();
    const std::vector<double> numbers = value.numbers().value_or(std::vector<double>());
    if (key.parameter->type == Type::color && key.members.empty() &&
        (numbers.size() == 3 || numbers.size() == 4)) {
        key.write(settings, color_of_levels(numbers));
    } else if (const auto* items = value.get_if<Value::List>()) {
        if (items->size() == 1 && !takes_lists(settings, key)) {
            assign_value(settings, key, items->front());
        } else {
            key.write(settings, value);
        }
    } else if (can_be_automatic && (value.is_null() || value == Value(automatic))) {
        settings.reset(*key.parameter);
    } else if (value.is_null()) {
        fail("nil makes a key automatic, which '{}' cannot be", key.parameter->key);
    } else if (const auto* text = value.get_if<std::string>()) {
        key.write(settings, value_of_text(key, *text));
    } else {
        key.write_number(settings, value.number().value_or(value == Value(true) ? 1 : 0));
    }
}

/// A list that holds nil could not be saved.
bool holds_nil(const Value& value) {
    const auto* items = value.get_if<Value::List>();
    return items != nullptr &&
           std::ranges::any_of(*items, [](const Value& item) { return item.is_null() || holds_nil(item); });
}

bool is_button_release(const Value::List& arguments) {
    if (arguments.empty()) {
        return false;
    }
    const auto* items = arguments.front().get_if<Value::List>();
    return items != nullptr ? is_button_release(*items)
                            : arguments.front() == Value(0) || arguments.front() == Value(false);
}

} // namespace

std::optional<inputs::OscMessage> handle_osc(ShowController& controller, const inputs::OscMessage& message) {
    if (message.address.find_first_of("*?[{") != std::string::npos ||
        message.address.find("//") != std::string::npos) {
        fail("wildcards are not supported");
    }
    std::string path = message.address.substr(1);
    std::ranges::replace(path, '/', '.');
    const Control control(controller, path);
    if (control.is_action()) {
        if (!is_button_release(message.arguments)) {
            control.fire();
        }
        return std::nullopt;
    }
    if (message.arguments.empty()) {
        return {{message.address,
                 arguments_for(in_own_type(control.key(), control.key().read(control.settings())))}};
    }
    const Value value = message.arguments.size() == 1 ? message.arguments.front() : Value(message.arguments);
    if (holds_nil(value)) {
        fail("a list cannot hold nil");
    }
    control.change([&](Settings& settings) { assign_value(settings, control.key(), value); });
    return std::nullopt;
}

void OscRemote::refuse(const std::string& refusal) {
    // Each refusal is logged once in this time, and at most this many are logged.
    constexpr double log_seconds = 30;
    constexpr std::size_t most_logged = 30;
    constexpr double shown_seconds = 2;
    last_refusal_ = refusal;
    refusal_shows_until_ = now_ + shown_seconds;
    std::erase_if(logged_, [&](const auto& one) { return now_ - one.second > log_seconds; });
    const bool is_new = logged_.size() < most_logged && logged_.emplace(refusal, now_).second;
    (is_new ? log::warning : log::debug)("OSC refused " + refusal);
}

void OscRemote::serve(inputs::OscServer& server, ShowController& controller, double now) {
    constexpr double allowed_seconds = 0.002;
    now_ = now;
    if (server.take_dropped_count() > 0) {
        refuse("the oldest packets: more arrive than can be handled");
    }
    for (const Stopwatch watch; watch.seconds() < allowed_seconds;) {
        const std::optional<inputs::OscServer::Request> request = server.take();
        if (!request) {
            return;
        }
        for (const std::string& refusal : request->packet.refusals) {
            refuse(refusal);
        }
        for (const inputs::OscMessage& message : request->packet.messages) {
            try {
                if (const std::optional<inputs::OscMessage> reply = handle_osc(controller, message)) {
                    server.answer(*request, *reply);
                }
            } catch (const Error& error) {
                refuse(fmt::format("{}: {}", excerpt(message.address), error.cause()));
            }
        }
    }
}

} // namespace fernlight
