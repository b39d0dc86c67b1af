#pragma once

#include "ui/net/net_drawing.hpp"
#include "ui/workspace.hpp"

// Changes to the selected layer's net. Each starts from the net as it is edited, which may be ahead of the
// one that is shown, and becomes a notice if it fails.
namespace fernlight::ui {

/// Joins two nodes by an arc, or makes it heavier. Nodes of one kind get one of the other between them, and
/// `to` may be nothing, for a new node.
void connect(Workspace& workspace, NetPart from, NetPart to, bool inhibits);

void add_node(Workspace& workspace, NetPart::Kind kind);
void remove_part(Workspace& workspace, NetPart part);

/// The fields of the selected part: name, tokens, capacity or weight.
void draw_part_fields(Workspace& workspace, const petri::Net& net, NetPart part);

/// For each transition of `after`, which of `before` it was, or -1: lines that are the same at both ends
/// keep their identity, and so do changed ones between them, in order.
std::vector<int> transition_origins(const petri::Net& before, const petri::Net& after);

} // namespace fernlight::ui
