#pragma once

#include "ui/net/net_drawing.hpp"
#include "ui/workspace.hpp"

// Changes to the selected layer's net. Each starts from the net as it is edited, which may be ahead of the
// one that is shown, and becomes a notice if it fails.
namespace fernlight::ui {

struct NetEdit {
    petri::Net net;
    std::vector<int> origins; ///< For each transition, its index before the edit.
    Settings& settings;
};

/// Applies `change` to the net, and stores the result as text with its comments kept.
void edit_net(Workspace& workspace, const std::function<void(NetEdit&)>& change);

/// Joins two nodes by an arc, or makes it heavier. Nodes of one kind get one of the other between them, and
/// `to` may be nothing, for a new node.
void connect(Workspace& workspace, NetPart from, NetPart to, bool inhibits);

void add_node(Workspace& workspace, NetPart::Kind kind);
void remove_part(Workspace& workspace, NetPart part);

/// For each transition of `after`, which of `before` it was, or -1: lines that are the same at both ends
/// keep their identity, and so do changed ones between them, in order.
std::vector<int> transition_origins(const petri::Net& before, const petri::Net& after);

} // namespace fernlight::ui
