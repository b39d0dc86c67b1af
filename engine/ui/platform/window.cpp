#include "ui/platform/window.hpp"

#include "core/error.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace fernlight::ui {
namespace {

int open_windows = 0;

[[noreturn]] void fail_to_open() {
    const char* description = nullptr;
    glfwGetError(&description);
    const std::string cause = description != nullptr ? description : "no cause was given";
    if (open_windows == 0) {
        glfwTerminate();
    }
    fail("cannot open a window ({}); `fernlight render` works without a display", cause);
}

Events& events_of(GLFWwindow* window) { return *static_cast<Events*>(glfwGetWindowUserPointer(window)); }

void note_key(GLFWwindow* window, int physical, int scancode, int action, int modifiers) {
    if (action != GLFW_PRESS || physical == GLFW_KEY_UNKNOWN) {
        return;
    }
    const char* name = glfwGetKeyName(physical, scancode);
    const bool is_letter = name != nullptr && name[0] >= 'a' && name[0] <= 'z';
    events_of(window).keys.push_back({is_letter ? GLFW_KEY_A + (name[0] - 'a') : physical, physical,
                                      (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0,
                                      (modifiers & GLFW_MOD_SHIFT) != 0});
}

void note_drop(GLFWwindow* window, int count, const char** paths) {
    for (const char* path : std::span(paths, static_cast<std::size_t>(count))) {
        events_of(window).dropped_files.emplace_back(path);
    }
}

Size default_size() {
    int width = 1600;
    int height = 900;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &width, &height);
    }
    const int rows = std::max(std::min(height, width * 10 / 16) * 85 / 100, 480);
    return {rows * 16 / 10, rows};
}

GLFWmonitor* monitor_at(int x, int y) {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, static_cast<std::size_t>(count))) {
        int left = 0;
        int top = 0;
        glfwGetMonitorPos(monitor, &left, &top);
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        if (mode != nullptr && x >= left && x < left + mode->width && y >= top && y < top + mode->height) {
            return monitor;
        }
    }
    return glfwGetPrimaryMonitor();
}

} // namespace

Window::Window(std::optional<Size> size) {
    if (glfwInit() == GLFW_FALSE) {
        fail_to_open();
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE); // A projector's picture must outlast a click elsewhere.
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Fernlight");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "fernlight");
    const auto [width, height] = size ? *size : default_size();
    handle_ = glfwCreateWindow(width, height, "Fernlight", nullptr, nullptr);
    if (handle_ == nullptr) {
        fail_to_open();
    }
    glfwSetWindowUserPointer(handle_, &events_);
    glfwSetKeyCallback(handle_, note_key);
    glfwSetDropCallback(handle_, note_drop);
    ++open_windows;
}

Window::~Window() {
    glfwDestroyWindow(handle_);
    if (--open_windows == 0) {
        glfwTerminate();
    }
}

gpu::DeviceOptions Window::device_options(gpu::DeviceOptions options) {
    std::uint32_t count = 0;
    const char** extensions = glfwGetRequiredInstanceExtensions(&count);
    options.window_extensions.assign(extensions, extensions + count);
    options.can_present = [](void* instance, void* device, std::uint32_t family) {
        return glfwGetPhysicalDevicePresentationSupport(static_cast<VkInstance>(instance),
                                                        static_cast<VkPhysicalDevice>(device),
                                                        family) == GLFW_TRUE;
    };
    return options;
}

Events Window::poll(double patience) {
    if (patience > 0) {
        glfwWaitEventsTimeout(patience);
    } else {
        glfwPollEvents();
    }
    return std::exchange(events_, {});
}

bool Window::close_requested() const { return glfwWindowShouldClose(handle_) == GLFW_TRUE; }

Size Window::pixels() const {
    Size size;
    glfwGetFramebufferSize(handle_, &size.width, &size.height);
    return size;
}

Size Window::drawable_size() const {
    const bool shows = glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) == GLFW_FALSE &&
                       glfwGetWindowAttrib(handle_, GLFW_VISIBLE) == GLFW_TRUE;
    return shows ? pixels() : Size{0, 0};
}

Window::Place Window::place() const {
    Place place;
    glfwGetWindowPos(handle_, &place.x, &place.y);
    glfwGetWindowSize(handle_, &place.size.width, &place.size.height);
    return place;
}

float Window::pixel_ratio() const {
    int pixels = 0;
    int units = 0;
    glfwGetFramebufferSize(handle_, &pixels, nullptr);
    glfwGetWindowSize(handle_, &units, nullptr);
    // In quarter steps, since the two sizes are read at different instants of a resize.
    return units > 0
               ? std::max(std::round(4.0F * static_cast<float>(pixels) / static_cast<float>(units)) / 4, 1.0F)
               : 1;
}

float Window::content_scale() const {
    float scale = 1;
    glfwGetWindowContentScale(handle_, &scale, nullptr);
    return std::clamp(scale, 0.5F, 4.0F);
}

int Window::refresh_rate() {
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    return mode != nullptr && mode->refreshRate > 0 ? mode->refreshRate : 60;
}

void Window::show() const { glfwShowWindow(handle_); }

void Window::set_title(const std::string& title) {
    if (std::exchange(title_, title) != title) {
        glfwSetWindowTitle(handle_, title.c_str());
    }
}

void Window::show_cursor(bool visible) const {
    glfwSetInputMode(handle_, GLFW_CURSOR, visible ? GLFW_CURSOR_NORMAL : GLFW_CURSOR_HIDDEN);
}

GLFWmonitor* Window::monitor() const { return glfwGetWindowMonitor(handle_); }

GLFWmonitor* Window::nearest_monitor() const {
    const Place now = place();
    return monitor_at(now.x + now.size.width / 2, now.y + now.size.height / 2);
}

void Window::fill(GLFWmonitor* monitor) const {
    if (const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr) {
        glfwSetWindowMonitor(handle_, monitor, 0, 0, mode->width, mode->height, GLFW_DONT_CARE);
    }
}

bool Window::fullscreen() const { return monitor() != nullptr; }

void Window::toggle_fullscreen() {
    if (fullscreen()) {
        glfwSetWindowMonitor(handle_, nullptr, windowed_.x, windowed_.y, windowed_.size.width,
                             windowed_.size.height, GLFW_DONT_CARE);
        return;
    }
    windowed_ = place();
    fill(nearest_monitor());
}

} // namespace fernlight::ui
