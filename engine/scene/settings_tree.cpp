#include "scene/settings_tree.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>

namespace fernlight {
namespace {

bool names_group(const Tables& tables, const std::string& key) {
    return std::ranges::any_of(tables, [prefix = key + "."](const ParameterTable* table) {
        return std::ranges::any_of(table->rows(),
                                   [&](const Parameter& row) { return row.key.starts_with(prefix); });
    });
}

/// Throws for a key that is neither a parameter, a group of parameters, nor one of `others`.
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

} // namespace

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

void set_by_key(Settings& settings, const Tables& tables, const std::string& key, const Value& value) {
    require_known(tables, key, 0, {});
    assign(settings, tables, key, value);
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

const Value::List& sections_in(const Value& tree, std::string_view name, std::size_t limit) {
    static const Value::List none;
    const Value* found = tree.find(name);
    if (found == nullptr) {
        return none;
    }
    const auto* list = found->get_if<Value::List>();
    if (list == nullptr ||
        std::ranges::any_of(*list, [](const Value& one) { return one.get_if<Value::Table>() == nullptr; })) {
        fail_at({"", found->line()}, "start each {0} with [[{0}]], in double brackets", name);
    }
    if (list->size() > limit) {
        fail_at({"", (*list)[limit].line()}, "there are {} of [[{}]], and the limit is {}", list->size(),
                name, limit);
    }
    return *list;
}

void add_sections(Value& tree, std::string_view name, const std::vector<Settings>& sections,
                  const ParameterTable& table) {
    Value::List list;
    for (const Settings& settings : sections) {
        add_settings(list.emplace_back(Value::Table()), settings, {&table});
    }
    if (!list.empty()) {
        tree.set(name, std::move(list));
    }
}

} // namespace fernlight
