#pragma once

#include "editing/session.hpp"
#include "show/outputs/video_output.hpp"
#include "ui/windowing/projector.hpp"

namespace fernlight::ui {

struct OutputOptions {
    std::string projector; ///< As `Projector` takes it; empty to start without one.
    std::optional<Size> size;
    Path record;
    std::string codec;
    Path share;
    int fps = 30; ///< Of what is recorded and shared.
    ColorMatrix share_matrix = ColorMatrix::bt709;
};

/// Where the picture goes, besides the canvas. None of it belongs to the device.
class Outputs {
public:
    /// Fails if what was asked for cannot start.
    Outputs(OutputOptions options, const Window& controls);

    /// That of the output, unless it simply follows the canvas.
    std::optional<Size> size() const;

    void toggle_projector() { wants_projector_ = !wants_projector_; }
    bool wants_projector() const { return wants_projector_; }
    /// Null if there is none.
    Window* projector_window() { return projector_ ? &projector_->window() : nullptr; }

    /// Into the current folder.
    void toggle_recording(Session& session, const std::string& stem);

    /// Call it every frame. `release_surface` must drop whatever draws on the projector's window, which is
    /// about to close.
    void update(Notices& notices, const std::function<void()>& release_surface);

    /// The size of the frame that is wanted now, if any. Say whether the output has changed since the last
    /// call.
    std::optional<Size> frame_wanted(bool changed, double now);
    void offer(Picture8 frame);

    Status projecting() const { return projector_ ? projector_->status() : Status(); }
    Status recording() const { return recorder_ ? recorder_->status() : Status(); }
    Status sharing() const { return shared_output_ ? shared_output_->status() : Status(); }

    /// Whether anyone else may be watching.
    bool has_audience() const { return wants_projector_ || recorder_ || shared_output_; }

    /// Sends no more frames.
    void stop();
    /// Completes the recording, and fails if it broke off.
    void finish();

private:
    Size frame_size();

    OutputOptions options_;
    const Window* controls_;
    bool wants_projector_;
    std::optional<Projector> projector_;
    std::optional<Size> projector_size_; ///< It outlasts a dropout.
    std::shared_ptr<VideoOutput> recorder_;
    std::unique_ptr<VideoOutput> shared_output_;
    Size frame_size_;
    bool frame_is_stale_ = true;
    double last_frame_ = 0;
    Status last_recording_;
};

} // namespace fernlight::ui
