#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The inspector's sections for the cue in focus, the show and its bindings. A lone scene gets none.
void draw_show_sections(Workspace& workspace);

} // namespace fernlight::ui
