#pragma once

#include <memory>

struct GLFWwindow;
struct GLFWmonitor;

namespace fernlight::ui {

/// Finds the monitor that the middle of a window is on.
///
/// On Wayland a window has no position. The compositor says which outputs a surface enters, but GLFW does not
/// pass that on, so this class puts a transparent surface of one pixel in the middle of the window, and
/// listens for its events.
class MonitorTracker {
public:
    /// The window must outlive the tracker.
    explicit MonitorTracker(GLFWwindow* window);
    ~MonitorTracker();
    MonitorTracker(const MonitorTracker&) = delete;
    MonitorTracker& operator=(const MonitorTracker&) = delete;

    /// Call it when the window's size has changed.
    void follow_size() const;

    /// Null if the monitor is not known, as on Wayland until the window has shown its first frame.
    GLFWmonitor* monitor() const;

private:
    class Subsurface;

    GLFWwindow* window_;
    std::unique_ptr<Subsurface> subsurface_; ///< Only on Wayland.
};

} // namespace fernlight::ui
