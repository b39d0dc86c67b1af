#pragma once

#include "editing/session.hpp"
#include "show/outputs/video_output.hpp"
#include "ui/windowing/projector.hpp"

namespace fernlight::ui {

struct OutputOptions {
    std::string projector; ///< In the form that `Projector` takes; empty to start without a projector.
    std::optional<Size> size;
    Path record;
    std::string codec;
    Path share;
    int fps = 30; ///< For recording and sharing.
    ColorMatrix share_matrix = ColorMatrix::bt709;
};

/// The outputs other than the canvas: the projector, the recording and the shared stream. They survive the
/// loss of the device.
class Outputs {
public:
    /// Throws if a requested output cannot start.
    Outputs(OutputOptions options, const Window& controls);

    /// The output's size, or nothing if it follows the canvas.
    std::optional<Size> size() const;

    void toggle_projector() { wants_projector_ = !wants_projector_; }
    bool wants_projector() const { return wants_projector_; }
    /// Null if there is none.
    Window* projector_window() { return projector_ ? &projector_->window() : nullptr; }

    /// Starts or stops a recording. Unless the options name a file, it is `stem`.mkv in the current folder.
    void toggle_recording(Session& session, const std::string& stem);

    /// Call it every frame. `release_surface` is called before the projector's window closes, and must
    /// destroy everything that draws on it.
    void update(Notices& notices, const std::function<void()>& release_surface);

    /// Returns the size of the frame that the video outputs need now, if any. `changed` says whether the
    /// picture has changed since the last call.
    std::optional<Size> frame_wanted(bool changed, double now);
    void offer(Picture8 frame);

    Status projecting() const { return projector_ ? projector_->status() : Status(); }
    Status recording() const { return recorder_ ? recorder_->status() : Status(); }
    Status sharing() const { return shared_output_ ? shared_output_->status() : Status(); }

    /// Whether the picture is projected, recorded or shared.
    bool has_audience() const { return wants_projector_ || recorder_ || shared_output_; }

    /// Sends no more frames.
    void stop();
    /// Completes the recording, and throws if it failed.
    void finish();

private:
    Size frame_size();

    OutputOptions options_;
    const Window* controls_;
    bool wants_projector_;
    std::optional<Projector> projector_;
    std::optional<Size> projector_size_; ///< Kept while the projector's monitor is disconnected.
    std::shared_ptr<VideoOutput> recorder_;
    std::unique_ptr<VideoOutput> shared_output_;
    Size frame_size_;
    bool frame_is_stale_ = true;
    double last_frame_ = 0;
    Status last_recording_;
};

} // namespace fernlight::ui
