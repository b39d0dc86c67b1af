#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The show's cues as cards: a click launches one, and with Shift previews it.
void draw_cue_grid(Workspace& workspace);

} // namespace fernlight::ui
