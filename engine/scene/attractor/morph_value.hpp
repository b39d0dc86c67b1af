#pragma once

#include "models/ifs/timeline.hpp"
#include "scene/layer_kind.hpp"

#include <functional>

// Code shared by morphs of linear systems and morphs of flames.
namespace fernlight {

/// The keys that a node may have, besides `file` and `entry`.
std::vector<const Parameter*> morph_node_keys();

/// Edits the settings of one node. Does nothing if the morph has no such node.
void edit_node(Settings& morph, std::size_t index, const std::function<void(Settings&)>& edit);

Timeline timeline_of(const Settings& morph, std::size_t nodes);
Motion motion_of(const Timeline& timeline);
PerCycle rates_of(const Timeline& timeline);
Value::Table facts_of(const Timeline& timeline, double time);

} // namespace fernlight
