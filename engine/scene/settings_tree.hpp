#pragma once

#include "core/parameter.hpp"

// Converts between settings and the tables in files.
namespace fernlight {

/// Reads the settings in a table, and skips its `reserved` keys. Any other unknown key is an error.
Settings settings_from(const Value& table, const Tables& tables,
                       const std::vector<std::string_view>& reserved);

/// Sets a parameter, or a group of parameters from a table.
void set_by_key(Settings& settings, const Tables& tables, const std::string& key, const Value& value);

/// Adds the keys that are set to `table`, in the order of the parameter tables.
void add_settings(Value& table, const Settings& settings, const Tables& tables);

/// The tables that a file writes as `[[name]]`. The list may be empty.
const Value::List& sections_in(const Value& tree, std::string_view name, std::size_t limit);
void add_sections(Value& tree, std::string_view name, const std::vector<Settings>& sections,
                  const ParameterTable& table);

} // namespace fernlight
