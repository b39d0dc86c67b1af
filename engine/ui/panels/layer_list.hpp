#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws a row for each layer, front layer first, with its opacity, mute and solo. Draws nothing for a single
/// layer.
void draw_layer_list(Workspace& workspace);

} // namespace fernlight::ui
