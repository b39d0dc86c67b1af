#pragma once

#include "editing/jobs/thumbnail_renderer.hpp"
#include "models/lattice/evaluator.hpp"
#include "ui/editor.hpp"
#include "ui/panels/browser.hpp"
#include "ui/panels/canvas.hpp"
#include "ui/panels/file_dialog.hpp"
#include "ui/panels/learning_panel.hpp"
#include "ui/panels/map_editor.hpp"

namespace fernlight::ui {

/// Lays the panels out around the canvas.
class Overlay {
public:
    Overlay(lattice::Evaluator& evaluator, ThumbnailRenderer& thumbnails,
            BackgroundRenderer& background_renderer, LearningPanel::Upload upload);

    /// Returns the rectangle of the canvas.
    Rectangle draw(Workspace& workspace, BackgroundRenderer& background_renderer, const std::string& status);

    /// Whether the user is in the middle of an edit.
    bool in_gesture() const;
    bool busy() const;

private:
    Browser browser_;
    Canvas canvas_;
    MapEditor map_editor_;
    std::vector<std::unique_ptr<Editor>> editors_; ///< The first editor that has something to show is shown.
    FileDialog file_dialog_;
    bool showing_browser_ = false;
};

} // namespace fernlight::ui
