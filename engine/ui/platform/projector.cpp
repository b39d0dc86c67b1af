#include "ui/platform/projector.hpp"

#include "core/text.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include <span>

namespace fernlight::ui {
namespace {

std::span<GLFWmonitor*> all_monitors() {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    return {monitors, static_cast<std::size_t>(count)};
}

Size size_of(GLFWmonitor* monitor) {
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    return mode != nullptr ? Size{mode->width, mode->height} : Size();
}

} // namespace

std::vector<std::string> monitor_descriptions() {
    std::vector<std::string> descriptions;
    if (glfwInit() == GLFW_TRUE) {
        for (GLFWmonitor* monitor : all_monitors()) {
            descriptions.push_back(fmt::format("{} ({}x{})", glfwGetMonitorName(monitor),
                                               size_of(monitor).width, size_of(monitor).height));
        }
        glfwTerminate();
    }
    return descriptions;
}

Projector::Projector(std::string monitor, const Window& controls)
    : monitor_(std::move(monitor)), controls_(&controls), window_(Size{960, 540}) {
    window_.set_title("Fernlight output");
    window_.show_cursor(false);
    glfwSetWindowAttrib(window_.handle(), GLFW_FOCUS_ON_SHOW, GLFW_FALSE);
    follow_monitor();
}

GLFWmonitor* Projector::find_monitor() {
    long long number = 0;
    for (GLFWmonitor* monitor : all_monitors()) {
        const std::string name = glfwGetMonitorName(monitor);
        if (parse_integer(monitor_) == ++number || same_ignoring_case(name, monitor_) ||
            (monitor_ == "other" && monitor != controls_->nearest_monitor())) {
            monitor_ = name; // Numbers shift when a monitor drops out, and names do not.
            return monitor;
        }
    }
    return nullptr;
}

void Projector::follow_monitor() {
    GLFWmonitor* monitor = find_monitor();
    const Size size = size_of(monitor);
    const bool is_visible = glfwGetWindowAttrib(window_.handle(), GLFW_VISIBLE) == GLFW_TRUE;
    if (size.area() > 0) {
        if (window_.monitor() != monitor || filled_ != size) {
            window_.fill(monitor);
        } else if (glfwGetWindowAttrib(window_.handle(), GLFW_ICONIFIED) == GLFW_TRUE) {
            glfwRestoreWindow(window_.handle());
        }
        light_.set(Status::State::working, fmt::format("on {}, at {}x{}", monitor_, size.width, size.height));
    } else if (monitor_ == "window" || monitor_ == "other") {
        if (!is_visible) {
            window_.show();
        }
        light_.set(Status::State::working, "in a window");
    } else {
        if (is_visible) { // Or it would land on top of the controls.
            glfwSetWindowMonitor(window_.handle(), nullptr, 0, 0, 960, 540, GLFW_DONT_CARE);
            glfwHideWindow(window_.handle());
        }
        light_.set(Status::State::waiting,
                   fmt::format("waiting for monitor {}; `fernlight doctor` lists them", excerpt(monitor_)));
    }
    filled_ = size;
}

void Projector::update() {
    if (since_look_.seconds() > 0.25) {
        since_look_.lap();
        follow_monitor();
    }
}

std::optional<Size> Projector::size() const {
    const Size size = filled_.area() > 0 ? filled_ : window_.drawable_size();
    return size.area() > 0 ? std::optional(size) : std::nullopt;
}

} // namespace fernlight::ui
