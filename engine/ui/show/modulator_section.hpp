#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The inspector's section for the scene's modulators, if it has any.
void draw_modulators(Workspace& workspace);

} // namespace fernlight::ui
