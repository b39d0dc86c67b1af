#include "ui/app.hpp"

#include "platform/clock.hpp"
#include "platform/interrupt.hpp"
#include "platform/standard_folders.hpp"
#include "platform/wake_lock.hpp"
#include "ui/actions.hpp"
#include "ui/frame_stats.hpp"
#include "ui/gpu_context.hpp"
#include "ui/windowing/window_system.hpp"

#include <random>
#include <utility>

namespace fernlight::ui {
namespace {

/// The window's main loop, and all state that survives the loss of the device.
class App {
public:
    App(Session& session, const AppOptions& options)
        : options_(&options), session_(&session), controller_(session, options.controller),
          window_(options.size), outputs_(options.outputs, window_), autosave_(state_folder() / "autosave"),
          workspace_{session, controller_, outputs_, autosave_, Random(std::random_device()())},
          stats_(options.keep_frame_times), gpu_(std::make_unique<GpuContext>(window_, options)),
          device_name_(gpu_->device().name) {
        workspace_.overlay = options.overlay;
        workspace_.fullscreen = options.fullscreen;
        workspace_.show_panel_open = controller_.has_inputs();
        session.transport().playing = !options.paused;
    }

    ~App() { destroy_gpu_context(); }
    App(const App&) = delete;
    App& operator=(const App&) = delete;

    Value run() {
        window_.show();
        while (!session_->show().lone_scene && !should_end() &&
               gpu_->preload_cues(workspace_, controller_.update(context(0)))) {
            const Events events = window_.poll(0);
            for (const KeyPress& key : events.keys) {
                run_shortcut(workspace_, key);
            }
            follow_window(events.dropped_files);
        }
        const Stopwatch running;
        for (Stopwatch frame; !should_end();) {
            const bool drawn = guarded_step();
            const double seconds = frame.lap();
            if (drawn) {
                ShowRenderer& show_renderer = gpu_->show_renderer();
                stats_.note_frame(seconds, earlier_samples_ + show_renderer.total_samples(),
                                  show_renderer.finished());
                show_renderer.note_frame(seconds);
            }
            if (options_->exit_after && running.seconds() >= *options_->exit_after) {
                break;
            }
        }
        return finish();
    }

private:
    bool should_end() const {
        return window_.close_requested() || workspace_.wants_quit || interrupt_requested();
    }

    Value finish() {
        outputs_.stop();
        if (gpu_) {
            gpu_->finish_screenshots();
        }
        session_->finish();
        // After a signal there is little time, so the edits are written first.
        session_->keep_unsaved_edits();
        session_->tasks().finish(session_->notices());
        outputs_.finish();
        Value::Table report = stats_.report();
        report.emplace(report.begin(), "device", device_name_);
        return report;
    }

    ShowController::Context context(double now) const {
        const Size output = gpu_ ? gpu_->output_size(workspace_) : Size();
        return {now, output.area() > 0 ? output.aspect() : 16.0 / 9, gpu_ && gpu_->in_gesture(),
                workspace_.editing,
                [this](CueId cue) { return gpu_ ? gpu_->show_renderer().readiness(cue) : Readiness::soon; }};
    }

    /// The seconds that a frame may wait for input. It is 0 while there is anything to compute.
    double input_timeout() const {
        const bool is_seen = gpu_ && gpu_->output_size(workspace_).area() > 0;
        if (is_seen && (gpu_->busy() || session_->busy() || workspace_.dialog != Dialog::none)) {
            return 0;
        }
        return controller_.may_change() || outputs_.size() ? 0.01 : 0.1;
    }

    void destroy_gpu_context() {
        earlier_samples_ += gpu_ ? gpu_->show_renderer().total_samples() : 0;
        workspace_.pictures.clear();
        workspace_.show_renderer = nullptr;
        gpu_.reset();
    }

    /// Runs one step, and recreates the device if it is lost. The show keeps running meanwhile.
    bool guarded_step() {
        try {
            if (!gpu_ && since_loss_.seconds() > retry_seconds_) {
                since_loss_.lap();
                retry_seconds_ = 1;
                gpu_ = std::make_unique<GpuContext>(window_, *options_);
                session_->notices().announce("The graphics device is back");
            }
            return step();
        } catch (const std::exception& error) {
            if (gpu_ && !gpu::is_vulkan_failure(error)) {
                throw;
            }
            log::warning(fmt::format("the graphics device failed ({}); starting it again", error.what()));
            retry_seconds_ = since_loss_.lap() > 5 ? 0 : 1;
            destroy_gpu_context();
            return false;
        }
    }

    void follow_window(const std::vector<std::string>& dropped_files) {
        if (!dropped_files.empty()) {
            workspace_.open({dropped_files.front(), ""});
        }
        if (workspace_.fullscreen != window_.fullscreen()) {
            window_.toggle_fullscreen();
        }
        outputs_.update(session_->notices(), [&] {
            if (gpu_) {
                gpu_->release_projector();
            }
        });
        if (const bool has_audience = window_.fullscreen() || outputs_.has_audience();
            has_audience != wake_lock_.has_value()) {
            has_audience ? void(wake_lock_.emplace(on_wayland())) : wake_lock_.reset();
        }
        if (const bool is_show = !session_->show().lone_scene; std::exchange(was_show_, is_show) != is_show) {
            workspace_.show_panel_open = is_show || controller_.has_inputs();
        }
        window_.set_title(
            fmt::format("{}{} – Fernlight", session_->title(), session_->modified() ? " (edited)" : ""));
        window_.show_cursor(workspace_.overlay || !workspace_.fullscreen ||
                            workspace_.dialog != Dialog::none);
    }

    /// One iteration of the loop. Returns whether anything was drawn.
    bool step() {
        const Events events = window_.poll(input_timeout());
        std::vector<KeyPress> keys = events.keys;
        if (Window* projector = outputs_.projector_window()) { // The projector may have the keyboard focus.
            std::ranges::copy(projector->poll(0).keys, std::back_inserter(keys));
        }
        for (const KeyPress& key : keys) {
            run_shortcut(workspace_, key);
        }
        follow_window(events.dropped_files);
        if (gpu_) {
            gpu_->lay_out(workspace_, events, stats_.summary());
        }
        const double now = steady_seconds();
        controller_.take_input(now);
        session_->update(gpu_ && gpu_->in_gesture());
        const FramePlan& plan = controller_.update(context(now));
        autosave_.update(*session_, controller_.sequencer().on_air(), now);
        return gpu_ && gpu_->draw(workspace_, plan, now);
    }

    const AppOptions* options_;
    Session* session_;
    ShowController controller_;
    Window window_;
    Outputs outputs_;
    Autosave autosave_;
    Workspace workspace_;
    FrameStats stats_;
    std::optional<WakeLock> wake_lock_;
    std::unique_ptr<GpuContext> gpu_; ///< Null while the device is lost.
    std::string device_name_;
    std::uint64_t earlier_samples_ = 0;
    Stopwatch since_loss_;
    double retry_seconds_ = 0;
    bool was_show_ = false;
};

} // namespace

Value run_app(const AppOptions& options) {
    Session session(options.scene);
    try {
        return App(session, options).run();
    } catch (const std::exception& failure) {
        try {
            session.keep_unsaved_edits();
        } catch (const Error& error) {
            if (std::string_view(error.what()) != failure.what()) {
                log::error(error.what());
            }
        }
        throw;
    }
}

} // namespace fernlight::ui
