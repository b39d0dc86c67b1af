#pragma once

#include "core/size.hpp"
#include "core/stopwatch.hpp"
#include "gpu/device.hpp"
#include "ui/windowing/input_queue.hpp"
#include "ui/windowing/monitor_tracker.hpp"

#include <optional>
#include <string>

namespace fernlight::ui {

/// Pixels to a unit of window coordinates, for a window of those widths. Wayland's units are points, which
/// makes it the desktop's scale, and X11's are pixels. The widths are rounded, so they only tell which.
float pixel_ratio_of(int pixels, int units, float content_scale);

/// A GLFW window.
class Window {
public:
    enum class Role : std::uint8_t { controls, projector };

    /// With no size, it takes most of the screen. Fails if there is no display.
    explicit Window(std::optional<Size> size, Role role = Role::controls);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    GLFWwindow* handle() const { return handle_; }

    /// `options`, with what a device needs to draw here.
    static gpu::DeviceOptions device_options(gpu::DeviceOptions options);

    /// The next frame's input. The controls wait up to `patience` seconds for something to happen, and
    /// receive the projector's events too, so poll them first.
    Events poll(double patience);

    bool close_requested() const;
    /// In pixels; without area while it is minimised or hidden.
    Size drawable_size() const;
    /// The same, whether it shows or not.
    Size pixels() const;
    /// Pixels to a unit of window coordinates.
    float pixel_ratio() const;
    /// Pixels to a point, as the desktop wants text scaled.
    float content_scale() const;
    static int refresh_rate();

    bool is_visible() const;
    void show() const;
    void hide() const;
    void set_title(const std::string& title);
    void show_cursor(bool visible) const;

    /// Null unless it is fullscreen.
    GLFWmonitor* monitor() const;
    /// The one that its middle is on; on Wayland, null until it has shown. Only the controls can tell.
    GLFWmonitor* nearest_monitor() const;
    /// Shows it fullscreen there.
    void fill(GLFWmonitor* monitor) const;

    bool fullscreen() const;
    /// On the monitor that the window is on. It does nothing until that is known.
    void toggle_fullscreen();

private:
    struct Place {
        int x = 0;
        int y = 0;
        Size size;
    };

    Place place() const;
    void leave_fullscreen() const;
    void install_callbacks();
    void note_key(int place, int action, int modifiers);

    GLFWwindow* handle_ = nullptr;
    Role role_;
    InputQueue input_;
    std::optional<MonitorTracker> tracker_;
    std::uint64_t polls_ = 0;
    Stopwatch since_start_;
    Place windowed_;
    std::string title_;
};

} // namespace fernlight::ui
