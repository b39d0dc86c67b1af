#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Over the canvas: why it is not simply the live picture, what is being learned, and the offer to restore.
void draw_badges(Workspace& workspace, const Rectangle& canvas);

} // namespace fernlight::ui
