#pragma once

#include "core/status.hpp"
#include "core/stopwatch.hpp"
#include "ui/windowing/window.hpp"

namespace fernlight::ui {

/// Each with its size; none without a display.
std::vector<std::string> monitor_descriptions();

/// The audience's window. It fills one monitor, hides while that is away, and goes back when it returns.
class Projector {
public:
    /// `monitor` is a number from 1 or a name; `window` for a plain window; or `other`, for a monitor that
    /// `controls` is not on, and a plain window until there is one.
    Projector(std::string monitor, const Window& controls);

    /// Call it every frame.
    void update();

    Window& window() { return window_; }
    /// In pixels; absent while it is hidden.
    std::optional<Size> size() const;
    Status status() const { return light_.get(); }

private:
    GLFWmonitor* find_monitor();
    void follow_monitor();

    std::string monitor_;
    const Window* controls_;
    Window window_;
    StatusLight light_{"projector"};
    Stopwatch since_look_;
    Size filled_;
};

} // namespace fernlight::ui
