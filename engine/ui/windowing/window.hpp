#pragma once

#include "core/size.hpp"
#include "core/stopwatch.hpp"
#include "gpu/device.hpp"
#include "ui/windowing/input_queue.hpp"
#include "ui/windowing/monitor_tracker.hpp"

#include <optional>
#include <string>

namespace fernlight::ui {

/// Pixels per unit of window coordinates, given a window's width in both. On Wayland the units are points, so
/// the ratio is the desktop's scale. On X11 they are pixels. The widths are rounded, so they are only used to
/// choose between those two ratios.
float pixel_ratio_of(int pixels, int units, float content_scale);

/// A GLFW window.
class Window {
public:
    enum class Role : std::uint8_t { controls, projector };

    /// Without a size, the window covers most of the screen. Throws if there is no display.
    explicit Window(std::optional<Size> size, Role role = Role::controls);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    GLFWwindow* handle() const { return handle_; }

    /// Returns `options` plus the settings that a device needs to draw on a window.
    static gpu::DeviceOptions device_options(gpu::DeviceOptions options);

    /// Returns the next frame's input. The controls window waits up to `timeout` seconds for an event. It
    /// also collects the projector's events, so poll it first.
    Events poll(double timeout);

    bool close_requested() const;
    /// In pixels; zero while the window is minimised or hidden.
    Size drawable_size() const;
    /// The size in pixels, even while the window is minimised or hidden.
    Size pixels() const;
    /// Pixels per unit of window coordinates.
    float pixel_ratio() const;
    /// Pixels per point: the desktop's scale for text.
    float content_scale() const;
    static int refresh_rate();

    bool is_visible() const;
    void show() const;
    void hide() const;
    void set_title(const std::string& title);
    void show_cursor(bool visible) const;

    /// Null unless the window is fullscreen.
    GLFWmonitor* monitor() const;
    /// The monitor under the window's centre. On Wayland it is null until the window has been shown. Only the
    /// controls window tracks this.
    GLFWmonitor* nearest_monitor() const;
    /// Shows the window fullscreen on `monitor`.
    void fill(GLFWmonitor* monitor) const;

    bool fullscreen() const;
    /// Uses the monitor that the window is on. Does nothing until that monitor is known.
    void toggle_fullscreen();

private:
    struct Geometry {
        int x = 0;
        int y = 0;
        Size size;
    };

    Geometry geometry() const;
    void leave_fullscreen() const;
    void install_callbacks();
    void push_key(int physical_key, int action, int modifiers);

    GLFWwindow* handle_ = nullptr;
    Role role_;
    InputQueue input_;
    std::optional<MonitorTracker> tracker_;
    std::uint64_t polls_ = 0;
    Stopwatch since_start_;
    Geometry windowed_;
    std::string title_;
};

} // namespace fernlight::ui
