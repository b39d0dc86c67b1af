#pragma once

#include "core/stopwatch.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Handles the mouse on the picture: pan, zoom at the cursor, orbit, and the editors' handles.
class Canvas {
public:
    /// `draw_handles` returns whether a handle is using the mouse.
    void draw(Workspace& workspace, const Rectangle& place, const std::function<bool()>& draw_handles);

    /// Wheel movements in quick succession form one undo step.
    bool zooming() const { return zoom_left_ != 0 || since_wheel_.seconds() < 0.3; }

private:
    void zoom(Workspace& workspace, const Rectangle& place);

    /// The zoom still to apply, in doublings. It is spread over a few frames to hide the wheel's steps.
    double zoom_left_ = 0;
    glm::vec2 zoom_anchor_{0};
    Stopwatch since_wheel_;
};

} // namespace fernlight::ui
