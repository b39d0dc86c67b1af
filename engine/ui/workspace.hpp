#pragma once

#include "editing/autosave.hpp"
#include "editing/jobs/learning_job.hpp"
#include "show/show_controller.hpp"
#include "show/show_renderer.hpp"
#include "ui/show/outputs.hpp"
#include "ui/windowing/placement.hpp"

namespace fernlight::ui {

enum class Dialog : std::uint8_t { none, help, open, save };

/// The state that panels and keyboard shortcuts share: the session, and the window's own state.
struct Workspace {
    Session& session;
    ShowController& controller;
    Outputs& outputs;
    Autosave& autosave;
    Random random;
    const ShowRenderer* show_renderer = nullptr; ///< Set while the panels are drawn.

    bool overlay = true;
    bool show_panel_open = false;
    std::string last_autopilot_mode = "order"; ///< The mode that the autopilot key turns back on.
    bool editing = false;                      ///< Whether the selected layer's editor is open.
    std::size_t selected_map = 0;
    Dialog dialog = Dialog::none;

    /// Requests that an action sets, and that the window clears once it has handled them.
    bool wants_screenshot = false;
    bool wants_quit = false;
    std::optional<Path> wants_learning; ///< The drawing or picture to learn from.
    bool fullscreen = false;
    /// The layer to select before the next frame. Editors keep a pointer to the selected model during a
    /// frame.
    std::optional<std::size_t> wants_layer;

    /// This frame's pictures beneath the overlay.
    std::vector<Placement> pictures;

    /// Opens a scene, or learns one from a drawing or a picture.
    void open(const Reference& reference) {
        if (can_learn_from(reference.file)) {
            wants_learning = reference.file;
        } else {
            session.open({reference, {}});
        }
    }

    /// Whether the canvas shows a cue that is off air.
    bool previews() const { return overlay && controller.previewed() != 0; }

    /// The selected layer, as it is shown.
    const Model& model() const { return *session.shown().models[session.selected_layer()]; }
    const Layer& layer() const { return session.shown().scene.layers[session.selected_layer()]; }
    double time() const { return session.layer_time(session.selected_layer()); }
    /// The time at which the selected layer passes a landmark of its motion.
    double time_of_landmark(std::size_t index) const {
        const Settings& settings = layer().settings;
        return model().motion(settings).landmarks.at(index) -
               lead_seconds(phases_of(settings), model().rates(settings));
    }
    View view(double aspect) const { return session.shown().view(session.selected_layer(), time(), aspect); }
};

} // namespace fernlight::ui
