#pragma once

#include "core/value.hpp"

namespace fernlight {

/// Returns the length of the TOML string or comment that `text` starts with, or 0 if it starts with neither.
/// An unclosed single-line string ends with its line.
std::size_t length_of_string_or_comment(std::string_view text);

/// Parses a TOML document into a table whose values record their line numbers.
Value tree_from_toml(std::string_view text);

/// Parses one TOML value; null if `text` is not one.
Value value_from_toml(std::string_view text);

/// Writes a table as a person would: a matrix row by row, and a list of tables as `[[sections]]`.
/// Numbers read back exactly.
std::string toml_from_tree(const Value& tree);

/// Writes one value on one line.
std::string toml_from_value(const Value& value);

} // namespace fernlight
