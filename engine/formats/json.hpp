#pragma once

#include "core/value.hpp"

namespace fernlight {

/// Returns indented JSON with a final line break. A number that is not finite becomes null.
std::string json_from_tree(const Value& tree);

Value tree_from_json(std::string_view text);

} // namespace fernlight
