#pragma once

#include "ui/panels/map_editor.hpp"

namespace fernlight::ui {

/// Every parameter of the selected layer and of the scene, from their tables.
void draw_inspector(Workspace& workspace, MapEditor& editor, const Rectangle& place);

} // namespace fernlight::ui
