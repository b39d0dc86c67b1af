#pragma once

#include "ui/workspace.hpp"

namespace fernlight::ui {

/// A panel that takes the place of the browser while it has something to show.
class Editor {
public:
    Editor() = default;
    virtual ~Editor() = default;
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;

    /// Call it first in each frame. Returns whether the editor has something to show.
    virtual bool update(Workspace& workspace) = 0;

    virtual void draw(Workspace& workspace, const Rectangle& place) = 0;

    /// Call it inside the canvas's window. Returns whether it is using the mouse.
    virtual bool draw_handles(Workspace& workspace, const Rectangle& canvas) = 0;

    /// Whether more frames are needed even without input.
    virtual bool busy() const { return false; }
};

} // namespace fernlight::ui
