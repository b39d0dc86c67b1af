#include "ui/app.hpp"

#include "core/system.hpp"
#include "formats/png.hpp"
#include "formats/save.hpp"
#include "live/frame_stats.hpp"
#include "live/lattice/background_examiner.hpp"
#include "live/shader_reloader.hpp"
#include "live/viewer.hpp"
#include "render/shaders.hpp"
#include "ui/actions.hpp"
#include "ui/overlay.hpp"
#include "ui/platform/screen.hpp"

#include <glm/common.hpp>

#include <random>
#include <utility>

namespace fernlight::ui {
namespace {

double default_frame_rate(const gpu::Device& device) {
    return device.info().type == gpu::DeviceType::software ? 15 : std::min(Window::refresh_rate(), 60);
}

/// Edits that were never saved go to the user's state folder, so that closing the window loses nothing.
void rescue_edits(const Session& session) {
    if (!session.modified()) {
        return;
    }
    const std::string state = environment_variable("XDG_STATE_HOME");
    const Path folder =
        (state.empty() ? Path(environment_variable("HOME")) / ".local/state" : Path(state)) / "fernlight";
    std::error_code reported_by_writing;
    std::filesystem::create_directories(folder, reported_by_writing);
    const Path path = unused_path(folder, file_stem(session.title()), ".toml");
    try {
        write_file(path, toml_from_scene(session.shown().scene));
        log::info(fmt::format("the unsaved scene is in {}", path.string()));
    } catch (const Error& error) {
        log::warning(error.what());
    }
}

class App {
public:
    App(Session& session, const AppOptions& options)
        : window_(options.size), device_(Window::device_options(options.device)),
          kernels_(device_, shader_sources()), reloader_(options.shader_folder),
          screen_(device_, window_, options.ui_scale),
          viewer_(kernels_, options.frames_per_second.value_or(default_frame_rate(device_))),
          examiner_(options.device), sheet_(kernels_), darkroom_(kernels_),
          overlay_(examiner_, sheet_, darkroom_,
                   [this](const Picture8& picture) { return uploaded(picture); }),
          workspace_{session, Random(std::random_device()())}, stats_(options.keep_frame_times),
          commands_(device_) {
        Renderer::compile_ahead(kernels_);
        workspace_.overlay = options.overlay;
        workspace_.fullscreen = options.fullscreen;
        session.transport().playing = !options.paused;
    }

    Value run(std::optional<double> exit_after) {
        window_.show();
        const Stopwatch running;
        Stopwatch frame;
        while (!window_.close_requested() && !workspace_.wants_quit && !interrupt_requested()) {
            const Events events = window_.poll(idle() ? 0.1 : 0);
            const bool drawn = step(events);
            const double seconds = frame.lap();
            workspace_.session.transport().advance(seconds);
            if (drawn) {
                stats_.note_frame(seconds, viewer_.total_samples(), viewer_.finished());
            }
            if (drawn && viewer_.moving()) {
                viewer_.governor().note_frame(seconds);
            }
            if (exit_after && running.seconds() >= *exit_after) {
                break;
            }
        }
        while (screenshots_due_ > 0 && darkroom_.busy() && !interrupt_requested()) {
            darkroom_.work(commands_, viewer_.effort_beside({}));
        }
        workspace_.session.finish();
        Value::Table report = stats_.report();
        report.emplace(report.begin(), "device", device_.info().name);
        return report;
    }

private:
    gpu::Image uploaded(const Picture8& picture) {
        gpu::Image image(device_, picture.size, gpu::Format::rgba8);
        commands_.upload(image, picture.channels);
        commands_.finish();
        return image;
    }

    /// With nothing to compute, frames wait for input.
    bool idle() const {
        const bool working = !viewer_.finished() || darkroom_.busy() || sheet_.busy() || overlay_.busy() ||
                             workspace_.session.busy();
        return window_.drawable_size().area() == 0 ||
               (!working && !overlay_.in_gesture() && workspace_.dialog == Dialog::none);
    }

    /// One turn of the loop. Returns whether there was anything to draw on.
    bool step(const Events& events) {
        Session& session = workspace_.session;
        for (const KeyPress& press : events.keys) {
            run_shortcut(workspace_, press);
        }
        if (!events.dropped_files.empty()) {
            workspace_.open({events.dropped_files.front(), ""});
        }
        if (workspace_.fullscreen != window_.fullscreen()) {
            window_.toggle_fullscreen();
        }
        if (reloader_.update(kernels_, session.notices())) {
            viewer_.restart();
        }
        if (window_.drawable_size().area() == 0) {
            session.update();
            return false;
        }
        screen_.begin_frame(events);
        workspace_.pictures.clear();
        const Rectangle canvas = overlay_.draw(workspace_, darkroom_, stats_.summary());
        session.update(overlay_.in_gesture());
        render(canvas);
        workspace_.pictures.push_back({viewer_.picture(), canvas, canvas});
        screen_.present(workspace_.pictures);
        window_.set_title(
            fmt::format("{}{} – Fernlight", session.title(), session.modified() ? " (edited)" : ""));
        window_.show_cursor(workspace_.overlay || !workspace_.fullscreen ||
                            workspace_.dialog != Dialog::none);
        return true;
    }

    void render(const Rectangle& canvas) {
        Session& session = workspace_.session;
        const glm::ivec2 pixels(glm::round(canvas.size() * window_.pixel_ratio()));
        try {
            viewer_.draw(commands_, session.shown(), session.revision(), workspace_.time(),
                         {pixels.x, pixels.y});
            if (std::exchange(workspace_.wants_screenshot, false)) {
                order_screenshot();
            }
            const auto [points, seconds] = viewer_.effort_beside({});
            const unsigned parts = viewer_.moving() ? 3 : 1;
            darkroom_.work(commands_, {points / parts, seconds / parts});
            sheet_.work(commands_, {points / parts, seconds / parts});
            session.notices().resolve(Notices::Topic::device);
        } catch (const Error& error) {
            session.notices().problem(Notices::Topic::device, error.what());
        }
    }

    /// A fresh render at the window's full size, since the live picture may be a draft.
    void order_screenshot() {
        constexpr std::uint64_t samples_per_pixel = 24;
        Session& session = workspace_.session;
        const Shot shot{window_.drawable_size(), workspace_.time()};
        const auto save = [this, &session, scene = session.shown().scene, shot,
                           stem = file_stem(session.title())](const gpu::Image& image) {
            --screenshots_due_;
            const auto picture =
                std::make_shared<Picture8>(Picture8{shot.size, commands_.download<std::uint8_t>(image)});
            const auto path = std::make_shared<Path>();
            session.chores().add(
                [=] {
                    *path = unused_path(std::filesystem::current_path(), stem, ".png");
                    write_file(*path, encode_png(*picture, false, toml_for_picture(scene, shot.time)));
                },
                [&session, path] { session.notices().announce(fmt::format("Saved {}", path->string())); });
        };
        ++screenshots_due_;
        darkroom_.order(
            {session.shown(), shot, samples_per_pixel * shot.size.area(), save, viewer_.snapshots()});
        session.notices().announce("Rendering a screenshot…");
    }

    Window window_;
    gpu::Device device_;
    gpu::KernelLibrary kernels_;
    ShaderReloader reloader_;
    Screen screen_;
    Viewer viewer_;
    BackgroundExaminer examiner_;
    ContactSheet sheet_;
    Darkroom darkroom_;
    Overlay overlay_;
    Workspace workspace_;
    FrameStats stats_;
    int screenshots_due_ = 0;
    gpu::Commands commands_; ///< Last, so that it waits for the device before anything else goes.
};

} // namespace

Value run_app(const AppOptions& options) {
    Session session(options.scene);
    Value report;
    try {
        report = App(session, options).run(options.exit_after);
    } catch (...) {
        rescue_edits(session);
        throw;
    }
    rescue_edits(session);
    return report;
}

} // namespace fernlight::ui
