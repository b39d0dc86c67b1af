#pragma once

#include "core/parameter.hpp"

// A node of a morph is a table of some of a layer's keys.
namespace fernlight {

/// Throws for a key that is not in `keys`, and for a reference to a file that has not been inlined.
Settings settings_of_node(const Value& node, const std::vector<const Parameter*>& keys);

/// A table of the `keys` that are set.
Value node_of_settings(const Settings& settings, const std::vector<const Parameter*>& keys);

/// Copies those of `keys` that are set in `from`.
void copy_keys(const Settings& from, Settings& to, const std::vector<const Parameter*>& keys);

} // namespace fernlight
