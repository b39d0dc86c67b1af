#pragma once

#include "editing/jobs/background_evaluator.hpp"
#include "editing/shader_reloader.hpp"
#include "ui/app.hpp"
#include "ui/overlay.hpp"
#include "ui/screenshots.hpp"
#include "ui/windowing/screen.hpp"

namespace fernlight::ui {

/// The device and everything created from it. When the device is lost, this object is destroyed and built
/// again.
class GpuContext {
public:
    GpuContext(const Window& window, const AppOptions& options);

    /// Preloads a show's cues for a moment, and shows the progress. Returns whether any cues remain.
    bool preload_cues(Workspace& workspace, const FramePlan& plan);

    /// A frame calls `lay_out`, updates the session and the show controller, and then calls `draw`.
    void lay_out(Workspace& workspace, const Events& events, const std::string& status);
    /// Returns whether there was anything to draw on.
    bool draw(Workspace& workspace, const FramePlan& plan, double now);

    void release_projector() { screen_.project(nullptr, {}, 1); }
    void finish_screenshots() { screenshots_.finish(); }

    ShowRenderer& show_renderer() { return show_renderer_; }
    const gpu::DeviceInfo& device() const { return device_.info(); }
    double frames_per_second() const { return frames_per_second_; }
    /// The output's size according to the last layout; empty if nothing shows the output.
    Size output_size(const Workspace& workspace) const {
        return workspace.outputs.size().value_or(canvas_size_);
    }
    bool in_gesture() const { return canvas_size_.area() > 0 && overlay_.in_gesture(); }
    /// Whether more frames are needed even without input.
    bool busy() const;

private:
    gpu::Image upload_picture(const Picture8& picture);
    gpu::Image canvas_picture(const Workspace& workspace, const FramePlan& plan);
    void render_background_jobs(Workspace& workspace);
    void send_to_outputs(Outputs& outputs, bool changed, double now);

    const Window* window_;
    gpu::Device device_;
    double frames_per_second_;
    gpu::KernelLibrary kernels_;
    ShaderReloader reloader_;
    Screen screen_;
    ShowRenderer show_renderer_;
    BackgroundEvaluator evaluator_;
    ThumbnailRenderer thumbnails_;
    BackgroundRenderer background_renderer_;
    Overlay overlay_;
    Rectangle canvas_;
    Size canvas_size_;
    gpu::Image output_frame_;
    /// Declared after every GPU resource, so that its destructor waits for the device before they are
    /// destroyed.
    gpu::Commands commands_;
    Screenshots screenshots_{background_renderer_, commands_};
};

} // namespace fernlight::ui
