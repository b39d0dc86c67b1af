#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

float desk_height();

/// The strip along the bottom: the decks and their crossfader, the tempo, the output, and the status lights.
void draw_desk(Workspace& workspace, const Rectangle& place);

} // namespace fernlight::ui
