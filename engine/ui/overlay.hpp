#pragma once

#include "ui/panels/browser.hpp"
#include "ui/panels/canvas.hpp"
#include "ui/panels/file_dialog.hpp"

namespace fernlight::ui {

/// Lays the panels out around the canvas.
class Overlay {
public:
    /// Returns where the picture goes.
    Rectangle draw(Workspace& workspace, Darkroom& darkroom, const std::string& status);

    /// Whether the user is in the middle of an edit.
    bool in_gesture() const;
    bool busy() const { return browser_.busy(); }

private:
    Browser browser_;
    Canvas canvas_;
    MapEditor map_editor_;
    FileDialog file_dialog_;
};

} // namespace fernlight::ui
