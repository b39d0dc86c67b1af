#pragma once

#include "ui/lattice/lattice_editor.hpp"
#include "ui/net/net_editor.hpp"
#include "ui/panels/browser.hpp"
#include "ui/panels/canvas.hpp"
#include "ui/panels/file_dialog.hpp"
#include "ui/panels/map_editor.hpp"

namespace fernlight::ui {

/// Lays the panels out around the canvas.
class Overlay {
public:
    Overlay(lattice::Examiner& examiner, ContactSheet& sheet) : lattice_editor_(examiner, sheet) {}

    /// Returns where the picture goes.
    Rectangle draw(Workspace& workspace, Darkroom& darkroom, const std::string& status);

    /// Whether the user is in the middle of an edit.
    bool in_gesture() const;
    bool busy() const {
        return (showing_browser_ && browser_.busy()) || net_editor_.busy() || lattice_editor_.busy();
    }

private:
    Browser browser_;
    Canvas canvas_;
    MapEditor map_editor_;
    NetEditor net_editor_;
    LatticeEditor lattice_editor_;
    FileDialog file_dialog_;
    bool showing_browser_ = false;
};

} // namespace fernlight::ui
