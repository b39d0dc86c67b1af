#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Over the canvas: why it is not simply the live picture, what is being learned, and the offer to restore.
/// Returns the part of the canvas that is below them.
Rectangle draw_badges(Workspace& workspace, const Rectangle& canvas);

} // namespace fernlight::ui
