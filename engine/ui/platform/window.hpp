#pragma once

#include "core/size.hpp"
#include "gpu/device.hpp"

#include <optional>
#include <string>
#include <vector>

struct GLFWwindow;
struct GLFWmonitor;

namespace fernlight::ui {

struct KeyPress {
    int key = 0;      ///< A `GLFW_KEY_` by the letter on it, so that shortcuts follow the keyboard's layout.
    int physical = 0; ///< The `GLFW_KEY_` by its place.
    bool control = false;
    bool shift = false;
};

/// What happened since the last frame, besides what Dear ImGui tracks.
struct Events {
    std::vector<KeyPress> keys;
    std::vector<std::string> dropped_files;
};

/// A GLFW window.
class Window {
public:
    /// With no size, it takes most of the screen. Fails if there is no display.
    explicit Window(std::optional<Size> size);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    GLFWwindow* handle() const { return handle_; }

    /// `options`, with what a device needs to draw here.
    static gpu::DeviceOptions device_options(gpu::DeviceOptions options);

    /// Waits up to `patience` seconds for something to happen.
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

    void show() const;
    void set_title(const std::string& title);
    void show_cursor(bool visible) const;

    /// Null unless it is fullscreen.
    GLFWmonitor* monitor() const;
    /// The one that its middle is on.
    GLFWmonitor* nearest_monitor() const;
    void fill(GLFWmonitor* monitor) const;

    bool fullscreen() const;
    /// On the monitor that the window is on.
    void toggle_fullscreen();

private:
    struct Place {
        int x = 0;
        int y = 0;
        Size size;
    };

    Place place() const;

    GLFWwindow* handle_ = nullptr;
    Events events_;
    Place windowed_;
    std::string title_;
};

} // namespace fernlight::ui
