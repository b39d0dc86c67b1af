#pragma once

#include "ui/net/net_drawing.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws the fields that edit a place, a transition or an arc: name, tokens, capacity or weight.
void draw_part_fields(Workspace& workspace, const petri::Net& net, NetPart part);

} // namespace fernlight::ui
