#pragma once

#include "editing/jobs/background_renderer.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Saves the cue in focus as a PNG in the current folder. The picture is rendered again at full size, because
/// the live picture may be a draft.
class Screenshots {
public:
    /// Both references must be valid whenever a screenshot is rendered.
    Screenshots(BackgroundRenderer& background_renderer, gpu::Commands& commands)
        : background_renderer_(&background_renderer), commands_(&commands) {}

    /// `snapshots` are those of the live renderer, so that a simulation shows the state that is on screen.
    void request(Workspace& workspace, Size size, Snapshots snapshots);
    /// Renders the screenshots that are still pending, unless the program is interrupted.
    void finish();

private:
    BackgroundRenderer* background_renderer_;
    gpu::Commands* commands_;
    int pending_ = 0;
};

} // namespace fernlight::ui
