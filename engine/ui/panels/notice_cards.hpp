#pragma once

#include "editing/notices.hpp"
#include "ui/windowing/placement.hpp"

namespace fernlight::ui {

/// Draws the problems at the top of the canvas. At the bottom it draws the latest announcement, or else
/// `hint`.
void draw_notices(Notices& notices, const std::string& hint, const Rectangle& canvas);

} // namespace fernlight::ui
