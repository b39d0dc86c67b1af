#pragma once

#include "ui/panels/map_editor.hpp"

namespace fernlight::ui {

/// Draws every parameter of the selected layer and of the scene, from their parameter tables.
void draw_inspector(Workspace& workspace, MapEditor& editor, const Rectangle& place);

} // namespace fernlight::ui
