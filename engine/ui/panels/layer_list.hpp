#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// A strip for each layer, the front one first, with its opacity, mute and solo. One layer alone gets none.
void draw_layer_list(Workspace& workspace);

} // namespace fernlight::ui
