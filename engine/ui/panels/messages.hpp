#pragma once

#include "ui/workspace.hpp"

// What floats over the picture.
namespace fernlight::ui {

/// Problems at the top of the canvas, and at its foot the news, or else `hint`.
void draw_notices(Notices& notices, const std::string& hint, const Rectangle& canvas);

/// The keys and the mouse.
void draw_help(Workspace& workspace);

} // namespace fernlight::ui
