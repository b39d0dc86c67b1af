#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws the show's cues as cards. A click launches a cue, and a Shift-click previews it.
void draw_cue_grid(Workspace& workspace);

} // namespace fernlight::ui
