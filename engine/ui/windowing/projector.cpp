#include "ui/windowing/projector.hpp"

#include "core/text.hpp"
#include "ui/windowing/window_system.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

namespace fernlight::ui {
namespace {

Size size_of(GLFWmonitor* monitor) {
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    return mode != nullptr ? Size{mode->width, mode->height} : Size();
}

} // namespace

std::vector<std::string> monitor_descriptions() {
    std::vector<std::string> descriptions;
    if (start_glfw()) {
        for (GLFWmonitor* monitor : all_monitors()) {
            descriptions.push_back(fmt::format("{} ({}x{})", glfwGetMonitorName(monitor),
                                               size_of(monitor).width, size_of(monitor).height));
        }
        glfwTerminate();
    }
    return descriptions;
}

Projector::Projector(std::string monitor, const Window& controls)
    : monitor_(std::move(monitor)), controls_(&controls), window_(Size{960, 540}, Window::Role::projector) {
    window_.set_title("Fernlight output");
    window_.show_cursor(false);
    follow_monitor();
}

GLFWmonitor* Projector::find_monitor() {
    if (window_.monitor() != nullptr) { // Stay on it, because another monitor may have the same name.
        return window_.monitor();
    }
    GLFWmonitor* controls_monitor = controls_->nearest_monitor();
    controls_monitor = controls_monitor != nullptr ? controls_monitor : glfwGetPrimaryMonitor();
    long long number = 0;
    for (GLFWmonitor* monitor : all_monitors()) {
        if (parse_integer(monitor_) == ++number ||
            same_ignoring_case(glfwGetMonitorName(monitor), monitor_) ||
            (monitor_ == "other" && monitor != controls_monitor)) {
            return monitor;
        }
    }
    return nullptr;
}

void Projector::follow_monitor() {
    GLFWmonitor* monitor = find_monitor();
    const Size size = size_of(monitor);
    if (size.area() > 0 && monitor_ == "other" && controls_->nearest_monitor() == nullptr) {
        monitor_size_ = size; // A guess, for a recording that starts before the controls are visible.
        return;
    }
    if (size.area() > 0) {
        monitor_ = glfwGetMonitorName(monitor); // Numbers change when a monitor is unplugged; names do not.
        if (window_.monitor() != monitor || monitor_size_ != size) {
            window_.fill(monitor);
        } else if (glfwGetWindowAttrib(window_.handle(), GLFW_ICONIFIED) == GLFW_TRUE) {
            glfwRestoreWindow(window_.handle());
        }
        status_.set(Status::State::working,
                    fmt::format("on {}, at {}x{}", monitor_, size.width, size.height));
    } else if (monitor_ == "window" || monitor_ == "other") {
        if (!window_.is_visible()) {
            window_.show();
        }
        status_.set(Status::State::working, "in a window");
    } else {
        if (window_.is_visible()) { // Otherwise it would cover the controls.
            window_.hide();
        }
        status_.set(Status::State::waiting,
                    fmt::format("waiting for monitor {}; `fernlight doctor` lists them", excerpt(monitor_)));
    }
    monitor_size_ = size;
}

void Projector::update() {
    if (since_check_.seconds() > 0.25) {
        since_check_.lap();
        follow_monitor();
    }
}

std::optional<Size> Projector::size() const {
    // For a rotated monitor, Wayland reports the unrotated size.
    const Size drawn = window_.drawable_size();
    const bool is_rotated = drawn == Size{monitor_size_.height, monitor_size_.width};
    const Size size = monitor_size_.area() > 0 && !is_rotated ? monitor_size_ : drawn;
    return size.area() > 0 ? std::optional(size) : std::nullopt;
}

} // namespace fernlight::ui
