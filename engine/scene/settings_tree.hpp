#pragma once

#include "core/parameter.hpp"

// Settings as the tables that files hold.
namespace fernlight {

/// The settings in a table, leaving out its `reserved` keys. Any other unknown key is an error.
Settings settings_from(const Value& table, const Tables& tables,
                       const std::vector<std::string_view>& reserved);

/// Sets a parameter, or with a table a group of them.
void set_by_key(Settings& settings, const Tables& tables, const std::string& key, const Value& value);

/// Adds what was set, in the order of the parameter tables.
void add_settings(Value& table, const Settings& settings, const Tables& tables);

/// The tables that a file writes as `[[name]]`, of which there may be none.
const Value::List& sections_in(const Value& tree, std::string_view name, std::size_t limit);
void add_sections(Value& tree, std::string_view name, const std::vector<Settings>& sections,
                  const ParameterTable& table);

} // namespace fernlight
