#pragma once

#include "models/lattice/domain.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Paints on the selected lattice. Strokes go into the scene, so they are saved, undone and replayed.
class Brush {
public:
    void draw_fields(Workspace& workspace);

    /// Call it inside the canvas's window. Returns whether it is using the mouse.
    bool draw_on(Workspace& workspace, const Rectangle& canvas);

private:
    void paint(Workspace& workspace, glm::dvec2 point);

    double radius_ = 3;
    int substance_ = 1;
    bool mirrored_ = true;
    std::optional<lattice::Stroke> last_; ///< The previous stroke, while the button is down.
};

} // namespace fernlight::ui
