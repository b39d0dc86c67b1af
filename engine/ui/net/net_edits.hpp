#pragma once

#include "ui/net/net_drawing.hpp"
#include "ui/workspace.hpp"

// Edits of the selected layer's net. An edit is ignored while the net that is shown is older than the edited
// net. A failure becomes a notice.
namespace fernlight::ui {

struct NetEdit {
    petri::Net net;
    std::vector<int> origins; ///< For each transition, its index before the edit.
    Settings& settings;
};

/// Applies `change` to the net, and stores the result as text with its comments kept.
void edit_net(Workspace& workspace, const std::function<void(NetEdit&)>& change);

/// Joins two nodes by an arc, or raises the arc's weight. Two nodes of the same kind get a new node of the
/// other kind between them. If `to` is empty, the arc leads to a new node.
void connect(Workspace& workspace, NetPart from, NetPart to, bool inhibits);

void add_node(Workspace& workspace, NetPart::Kind kind);
void remove_part(Workspace& workspace, NetPart part);

/// Returns, for each transition of `after`, its index in `before`, or -1 if it is new. Unchanged lines at the
/// end are matched from the end, and all others in order from the start.
std::vector<int> transition_origins(const petri::Net& before, const petri::Net& after);

} // namespace fernlight::ui
