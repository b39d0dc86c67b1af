#pragma once

#include "scene/petri/chaos_layer.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Drags the vertices of a Petri chaos game on the canvas. Transitions that share a vertex move together,
/// unless Shift is held. With several poses, it holds the time at the nearest one and edits that.
class VertexHandles {
public:
    /// Inside the canvas's window. Returns whether a handle has the mouse.
    bool draw(Workspace& workspace, const PetriChaosModel& model, const Rectangle& canvas);

private:
    std::vector<std::size_t> dragged_; ///< Transitions.
    glm::vec2 grab_offset_{0};         ///< From the mouse to the vertex.
};

} // namespace fernlight::ui
