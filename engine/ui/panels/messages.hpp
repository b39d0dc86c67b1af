#pragma once

#include "ui/workspace.hpp"

// What floats over the picture.
namespace fernlight::ui {

/// Problems at the top of the canvas, and at its foot the news, or else `remark`.
void draw_notices(Notices& notices, const std::string& remark, const Rectangle& canvas);

/// The keys and the mouse.
void draw_help(Workspace& workspace);

} // namespace fernlight::ui
