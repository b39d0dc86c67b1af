#pragma once

#include "core/status.hpp"
#include "core/stopwatch.hpp"
#include "ui/windowing/window.hpp"

namespace fernlight::ui {

/// The name and size of each monitor; empty if there is no display.
std::vector<std::string> monitor_descriptions();

/// The window that the audience sees. It fills one monitor. It hides while that monitor is disconnected, and
/// reappears when the monitor returns.
class Projector {
public:
    /// `monitor` is a number from 1, or a name. It can also be `window` for an ordinary window, or `other`
    /// for a monitor that `controls` is not on. `other` uses an ordinary window until there is such a
    /// monitor.
    Projector(std::string monitor, const Window& controls);

    /// Call it every frame.
    void update();

    Window& window() { return window_; }
    /// In pixels; absent while the window is hidden.
    std::optional<Size> size() const;
    Status status() const { return status_.get(); }

private:
    GLFWmonitor* find_monitor();
    void follow_monitor();

    std::string monitor_;
    const Window* controls_;
    Window window_;
    SharedStatus status_{"projector"};
    Stopwatch since_check_;
    Size monitor_size_;
};

} // namespace fernlight::ui
