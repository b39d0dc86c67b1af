#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws the list of keys and mouse gestures over the window.
void draw_help(Workspace& workspace);

} // namespace fernlight::ui
