#include "scene/key_path.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/palette/bundled.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

using Members = std::span<const std::string>;

/// The index of a member in a list. The first is named `1`, `x` or `r`.
std::size_t index_in(const Value::List& list, const std::string& member) {
    const std::size_t letter =
        member.size() == 1 ? std::string_view("xyzrgb").find(member) : std::string::npos;
    const long long number = letter != std::string::npos ? static_cast<long long>(letter % 3 + 1)
                                                         : parse_integer(member).value_or(0);
    if (number < 1 || number > std::ssize(list)) {
        fail("there is no member '{}': they are numbered 1 to {}", excerpt(member), list.size());
    }
    return static_cast<std::size_t>(number - 1);
}

Value with_members(const Value& whole, Members members, const Value& value) {
    return members.empty()
               ? value
               : with_member(whole, members.front(),
                             with_members(member_of(whole, members.front()), members.subspan(1), value));
}

/// The parameter's value. A colour becomes a list of three channels if the path names a member.
Value whole_value(const KeyPath& key, const Settings& settings) {
    if (key.parameter->type != Type::color || key.members.empty()) {
        return settings.get(*key.parameter);
    }
    const glm::dvec3 srgb = settings.srgb(*key.parameter);
    return Value::list_of({srgb.x, srgb.y, srgb.z});
}

/// The names that the key's numbers select; empty if the key is really numeric.
std::vector<std::string_view> names_for(const KeyPath& key) {
    return key.parameter->type == Type::palette && key.members.empty() ? bundled_palette_names()
                                                                       : key.parameter->choices;
}

} // namespace

const Value& member_of(const Value& whole, const std::string& member) {
    if (const auto* list = whole.get_if<Value::List>()) {
        return (*list)[index_in(*list, member)];
    }
    const Value* found = whole.find(member);
    if (found == nullptr) {
        fail("there is no member '{}' in {}", excerpt(member),
             whole.is_null() ? "an automatic value; set the whole of it first" : whole.brief());
    }
    return *found;
}

Value with_member(Value whole, const std::string& member, Value value) {
    member_of(whole, member);
    if (const auto* list = whole.get_if<Value::List>()) {
        Value::List items = *list;
        items[index_in(items, member)] = std::move(value);
        return items;
    }
    whole.set(member, std::move(value));
    return whole;
}

std::optional<KeyPath> KeyPath::find(const Tables& tables, std::string_view path) {
    for (const ParameterTable* table : tables) {
        for (const Parameter& row : table->rows()) {
            if (path == row.key) {
                return KeyPath{&row, {}};
            }
            if (path.starts_with(row.key) && path[row.key.size()] == '.') {
                const std::vector<std::string_view> members = split(path.substr(row.key.size() + 1), '.');
                return KeyPath{&row, {members.begin(), members.end()}};
            }
        }
    }
    return std::nullopt;
}

Value KeyPath::read(const Settings& settings) const {
    const Value whole = whole_value(*this, settings);
    const Value* part = &whole;
    for (const std::string& member : members) {
        part = &member_of(*part, member);
    }
    return *part;
}

void KeyPath::write(Settings& settings, const Value& value) const {
    settings.set(*parameter, with_members(whole_value(*this, settings), members, value));
}

Range KeyPath::range() const {
    if (const std::size_t names = names_for(*this).size(); names > 0) {
        return {0, static_cast<double>(names - 1)};
    }
    if (parameter->type == Type::toggle || parameter->type == Type::color) {
        return {0, 1};
    }
    return parameter->range.min < parameter->range.max ? parameter->range : Range{-1e9, 1e9};
}

std::optional<double> KeyPath::number(const Settings& settings) const {
    const Value value = read(settings);
    if (const std::vector<std::string_view> names = names_for(*this); !names.empty()) {
        const auto found = std::ranges::find(names, plain_text_of(value));
        return found == names.end() ? 0 : static_cast<double>(found - names.begin());
    }
    if (const auto* flag = value.get_if<bool>()) {
        return *flag ? 1 : 0;
    }
    return value.number();
}

void KeyPath::write_number(Settings& settings, double number) const {
    if (std::isnan(number)) {
        fail("'{}' must be a number", parameter->key);
    }
    number = std::clamp(number, range().min, range().max);
    const std::int64_t whole = std::llround(std::clamp(number, -1e18, 1e18));
    const Type type = parameter->type;
    if (const std::vector<std::string_view> names = names_for(*this); !names.empty()) {
        write(settings, names[static_cast<std::size_t>(whole)]);
    } else if (type == Type::toggle) {
        write(settings, whole == 1);
    } else if (type == Type::integer || type == Type::extent ||
               (type == Type::table && parameter->unit.empty() && members.size() == 1 &&
                read(settings).get_if<std::int64_t>() != nullptr)) {
        write(settings, whole);
    } else {
        write(settings, number);
    }
}

Range KeyPath::sweep_range(const Settings& settings) const {
    const Range whole = range();
    const double now = number(settings).value_or(std::clamp(1.0, whole.min, whole.max));
    if (whole.logarithmic ? whole.max <= 2e4 * whole.min : whole.max - whole.min <= 720) {
        return whole;
    }
    const double reach = std::max(std::abs(now), 1.0);
    return whole.logarithmic ? Range{std::max(now / 8, whole.min), std::min(8 * now, whole.max), true}
                             : Range{std::max(now - reach, whole.min), std::min(now + reach, whole.max)};
}

} // namespace fernlight
