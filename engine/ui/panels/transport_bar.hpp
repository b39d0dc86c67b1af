#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Play and pause, the timeline to scrub, and `status` at the right.
void draw_transport_bar(Workspace& workspace, const Rectangle& place, const std::string& status);

} // namespace fernlight::ui
