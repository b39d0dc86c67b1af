#pragma once

#include "core/parameter.hpp"

// A node of a morph is a table of some of a layer's keys.
namespace fernlight {

/// Fails for a key that is none of `keys`, and for a file that has not been read in.
Settings settings_of_node(const Value& node, const std::vector<const Parameter*>& keys);

/// Those of `keys` that are set.
Value node_of_settings(const Settings& settings, const std::vector<const Parameter*>& keys);

/// Copies those of `keys` that are set in `from`.
void copy_keys(const Settings& from, Settings& to, const std::vector<const Parameter*>& keys);

} // namespace fernlight
