#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Inside a menu: learning and forgetting MIDI for the control at `path`, and its OSC address.
void draw_learn_items(Workspace& workspace, const std::string& path);

/// A menu of just those, for a right-click on the last item.
void draw_learn_menu(Workspace& workspace, const std::string& path);

} // namespace fernlight::ui
