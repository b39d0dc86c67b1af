#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

float show_panel_height();

/// Draws the show panel along the bottom: the decks and their crossfader, the tempo, the output and the
/// status lights.
void draw_show_panel(Workspace& workspace, const Rectangle& place);

} // namespace fernlight::ui
