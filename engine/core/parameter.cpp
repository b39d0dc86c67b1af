#include "core/parameter.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

bool within(const Range& range, double number) { return number >= range.min && number <= range.max; }

bool all_within(const Range& range, const std::optional<std::vector<double>>& numbers) {
    return numbers && std::ranges::all_of(*numbers, [&](double one) { return within(range, one); });
}

std::optional<std::vector<double>> numbers_within(const Range& range, const Value& value) {
    auto numbers = value.numbers();
    return all_within(range, numbers) ? numbers : std::nullopt;
}

bool is_extent(const Range& range, const Value& value) {
    const auto sides = numbers_within(range, value);
    return sides && sides->size() == 2 &&
           std::ranges::all_of(*sides, [](double side) { return side == std::floor(side); });
}

Value choice_from(const Parameter& parameter, const Value& value) {
    const auto* text = value.get_if<std::string>();
    for (const std::string_view choice : parameter.choices) {
        if (text != nullptr && same_ignoring_case(*text, choice)) {
            return choice;
        }
    }
    return {};
}

/// Null if `value` is not valid for the parameter.
Value converted(const Parameter& parameter, const Value& value) {
    const double number = value.number().value_or(NAN);
    const bool is_text = value.get_if<std::string>() != nullptr;
    const bool is_list = value.get_if<Value::List>() != nullptr;
    const auto keep_if = [&](bool is_valid) { return is_valid ? value : Value(); };
    switch (parameter.type) {
    case Type::toggle: return keep_if(value.get_if<bool>() != nullptr);
    case Type::integer:
        return keep_if(value.get_if<std::int64_t>() != nullptr && within(parameter.range, number));
    case Type::real: return keep_if(within(parameter.range, number));
    case Type::choice: return choice_from(parameter, value);
    case Type::text:
    case Type::script:
    case Type::file: return keep_if(is_text);
    case Type::reals:
        return keep_if(within(parameter.range, number) || numbers_within(parameter.range, value));
    case Type::table: return keep_if(value.get_if<Value::Table>() != nullptr);
    case Type::point:
        return keep_if(numbers_within(parameter.range, value) && value.as<Value::List>().size() == 2);
    case Type::extent: return keep_if(is_extent(parameter.range, value));
    case Type::array: return keep_if(is_list && all_within(parameter.range, flattened(value)));
    case Type::color: return keep_if(srgb_from_value(value).has_value());
    case Type::numbers: return keep_if(numbers_within(parameter.range, value).has_value());
    case Type::palette: return keep_if(is_text || is_list);
    case Type::maps:
    case Type::rows:
    case Type::list:
    case Type::nodes: break;
    }
    return keep_if(is_list);
}

/// The first invalid item in a list of numbers; null if no single item is invalid.
const Value* first_invalid_item(const Parameter& parameter, const Value& value) {
    const auto* items = value.get_if<Value::List>();
    switch (items != nullptr ? parameter.type : Type::text) {
    case Type::point:
    case Type::extent:
    case Type::reals:
    case Type::numbers: return first_item_outside(value, parameter.range.min, parameter.range.max);
    case Type::array: break;
    default: return nullptr;
    }
    for (const Value& item : *items) {
        if (!all_within(parameter.range, flattened(item))) {
            return item.get_if<Value::List>() != nullptr ? first_invalid_item(parameter, item) : &item;
        }
    }
    return nullptr;
}

} // namespace

double Range::position_of(double value) const {
    const double position =
        logarithmic ? std::log(value / min) / std::log(max / min) : (value - min) / (max - min);
    return position > 0 ? std::min(position, 1.0) : 0;
}

double Range::value_at(double position) const {
    return logarithmic ? min * std::pow(max / min, position) : std::lerp(min, max, position);
}

std::string expectation(const Parameter& parameter) {
    const std::string range = fmt::format("from {} to {}", parameter.range.min, parameter.range.max);
    switch (parameter.type) {
    case Type::toggle: return "true or false";
    case Type::integer: return "a whole number " + range;
    case Type::real: return "a number " + range;
    case Type::choice: return fmt::format("one of \"{}\"", join(parameter.choices, "\", \""));
    case Type::text:
    case Type::script:
    case Type::file: return "text in quotes";
    case Type::reals: return fmt::format("a number {}, or a list of them", range);
    case Type::list: return "a list";
    case Type::table: return "a table, as in { a = 1 }";
    case Type::point: return "[x, y], each " + range;
    case Type::color: return "\"#rrggbb\", or [r, g, b] from 0 to 1";
    case Type::extent: return "two whole numbers " + range;
    case Type::array:
    case Type::numbers: return "a list of numbers " + range;
    case Type::palette: return "a palette's name, a palette file or a list of colours";
    case Type::rows:
    case Type::maps: return "a list of rows of numbers";
    case Type::nodes: break;
    }
    return "a list of tables";
}

Value checked(const Parameter& parameter, const Value& value) {
    Value result = converted(parameter, value);
    if (result.is_null()) {
        if (const Value* item = first_invalid_item(parameter, value)) {
            fail_at({"", item->line()}, "'{}' must be {}, but holds {}", parameter.key,
                    expectation(parameter), item->brief());
        }
        fail_at({"", value.line()}, "'{}' must be {}, but is {}", parameter.key, expectation(parameter),
                value.brief());
    }
    return result.line() == value.line() ? result : std::move(result).on_line(value.line());
}

std::optional<glm::dvec3> srgb_from_value(const Value& value) {
    if (const auto* hex = value.get_if<std::string>()) {
        return srgb_from_hex(*hex);
    }
    const auto levels = numbers_within({0, 1}, value);
    if (!levels || levels->size() != 3) {
        return std::nullopt;
    }
    return glm::dvec3((*levels)[0], (*levels)[1], (*levels)[2]);
}

std::optional<std::vector<double>> flattened(const Value& value) {
    const auto* items = value.get_if<Value::List>();
    if (items == nullptr) {
        const std::optional<double> number = value.number();
        return number ? std::optional(std::vector{*number}) : std::nullopt;
    }
    std::vector<double> numbers;
    for (const Value& item : *items) {
        const std::optional<std::vector<double>> inner = flattened(item);
        if (!inner) {
            return std::nullopt;
        }
        numbers.insert(numbers.end(), inner->begin(), inner->end());
    }
    return numbers;
}

void fail_unknown(std::string_view what, std::string_view name, int line,
                  const std::vector<std::string_view>& known) {
    fail_at({"", line}, "unknown {} '{}'; did you mean '{}'?", what, excerpt(name),
            excerpt(nearest(name, known)));
}

const Parameter& find_parameter(const Tables& tables, std::string_view key, int line) {
    std::vector<std::string_view> known;
    for (const ParameterTable* table : tables) {
        for (const Parameter& row : table->rows()) {
            if (row.key == key) {
                return row;
            }
            known.push_back(row.key);
        }
    }
    fail_unknown("key", key, line, known);
}

const Value& Settings::get(const Parameter& parameter) const {
    const auto found = values_.find(parameter.key);
    return found == values_.end() ? parameter.fallback : found->second;
}

void Settings::set(const Parameter& parameter, const Value& value) {
    values_.insert_or_assign(parameter.key, checked(parameter, value));
}

glm::dvec2 Settings::point(const Parameter& parameter) const {
    const std::vector<double> xy = get(parameter).numbers().value_or(std::vector<double>(2));
    return {xy[0], xy[1]};
}

glm::dvec3 Settings::srgb(const Parameter& parameter) const {
    return srgb_from_value(get(parameter)).value_or(glm::dvec3(0));
}

bool Settings::agrees_with(const Settings& other, const ParameterTable& table) const {
    return std::ranges::all_of(table.rows(),
                               [&](const Parameter& row) { return get(row) == other.get(row); });
}

std::size_t Settings::choice_index(const Parameter& parameter) const {
    return static_cast<std::size_t>(std::ranges::find(parameter.choices, text(parameter)) -
                                    parameter.choices.begin());
}

} // namespace fernlight
