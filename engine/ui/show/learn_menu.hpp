#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws the menu items that bind and unbind MIDI for the control at `path`, and shows its OSC address.
void draw_learn_items(Workspace& workspace, const std::string& path);

/// Opens a menu of those items when the last item is right-clicked.
void draw_learn_menu(Workspace& workspace, const std::string& path);

} // namespace fernlight::ui
