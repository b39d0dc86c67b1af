#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// A light for each input and output, and the levels of the sound.
void draw_status_lights(Workspace& workspace);

} // namespace fernlight::ui
