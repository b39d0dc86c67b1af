#pragma once

#include "core/stopwatch.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// The mouse on the picture: pan, zoom at the cursor, orbit, and the editors' handles.
class Canvas {
public:
    /// `draw_handles` returns whether a handle has the mouse.
    void draw(Workspace& workspace, const Rectangle& place, const std::function<bool()>& draw_handles);

    /// Turns of the wheel that follow each other closely make one step of undo.
    bool zooming() const { return zoom_left_ != 0 || since_wheel_.seconds() < 0.3; }

private:
    void zoom(Workspace& workspace, const Rectangle& place);

    double zoom_left_ = 0; ///< In doublings. It is spent over a few frames, so the wheel's steps do not show.
    glm::vec2 zoom_anchor_{0};
    Stopwatch since_wheel_;
};

} // namespace fernlight::ui
