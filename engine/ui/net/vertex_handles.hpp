#pragma once

#include "scene/petri/chaos_layer.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Drags the vertices of a Petri chaos game on the canvas. Transitions that share a vertex move together,
/// unless Shift is held. With several poses, it pauses at the nearest pose and edits that pose.
class VertexHandles {
public:
    /// Call it inside the canvas's window. Returns whether it is using the mouse.
    bool draw(Workspace& workspace, const PetriChaosModel& model, const Rectangle& canvas);

private:
    std::vector<std::size_t> dragged_; ///< Indices of transitions.
    glm::vec2 grab_offset_{0};         ///< From the mouse to the vertex.
};

} // namespace fernlight::ui
