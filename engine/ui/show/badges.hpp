#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Draws badges over the canvas: why it differs from the live picture, which control is learning MIDI, and
/// the offer to restore an autosave. Returns the part of the canvas below the badges.
Rectangle draw_badges(Workspace& workspace, const Rectangle& canvas);

} // namespace fernlight::ui
