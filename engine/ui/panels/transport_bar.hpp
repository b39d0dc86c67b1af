#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws the play button, the timeline, and `status` on the right.
void draw_transport_bar(Workspace& workspace, const Rectangle& place, const std::string& status);

} // namespace fernlight::ui
