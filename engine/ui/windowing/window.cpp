#include "ui/windowing/window.hpp"

#include "core/error.hpp"
#include "ui/windowing/window_system.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace fernlight::ui {
namespace {

int open_windows = 0;

/// GLFW 3.4 crashes if it repeats a key for a destroyed Wayland window, as when F9 closes the projector. So
/// such a window is hidden, and kept here until its keys are released.
std::vector<GLFWwindow*> closed_windows;

bool has_key_down(GLFWwindow* window) {
    for (int key = GLFW_KEY_SPACE; key <= GLFW_KEY_LAST; ++key) {
        if (glfwGetKey(window, key) == GLFW_PRESS) {
            return true;
        }
    }
    return false;
}

void destroy_closed_windows() {
    if (!closed_windows.empty() && !has_key_down(closed_windows.back())) {
        glfwDestroyWindow(closed_windows.back());
        closed_windows.pop_back();
    }
}

[[noreturn]] void fail_to_open() {
    const char* description = nullptr;
    glfwGetError(&description);
    const std::string cause = description != nullptr ? description : "no cause was given";
    if (open_windows == 0) {
        glfwTerminate();
    }
    fail("cannot open a window ({}); `fernlight render` works without a display", cause);
}

Window& owner_of(GLFWwindow* window) { return *static_cast<Window*>(glfwGetWindowUserPointer(window)); }

Modifiers modifiers_from(int bits) {
    return {(bits & GLFW_MOD_CONTROL) != 0, (bits & GLFW_MOD_SHIFT) != 0,
            (bits & (GLFW_MOD_ALT | GLFW_MOD_SUPER)) != 0};
}

std::string_view key_label(int physical_key) {
    const char* name = glfwGetKeyScancode(physical_key) > 0 ? glfwGetKeyName(physical_key, 0) : nullptr;
    return name != nullptr ? name : "";
}

Size default_size() {
    int width = 1600;
    int height = 900;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &width, &height);
        if (float scale = 1; on_wayland()) { // Wayland measures monitors in pixels, and windows in points.
            glfwGetMonitorContentScale(monitor, &scale, nullptr);
            width /= std::max(static_cast<int>(scale), 1);
            height /= std::max(static_cast<int>(scale), 1);
        }
    }
    const int rows = std::max(std::min(height, width * 10 / 16) * 85 / 100, 480);
    return {rows * 16 / 10, rows};
}

} // namespace

float pixel_ratio_of(int pixels, int units, float content_scale) {
    const auto error = [&](float ratio) {
        return std::abs(static_cast<float>(units) * ratio - static_cast<float>(pixels));
    };
    return error(content_scale) < error(1) ? content_scale : 1;
}

Window::Window(std::optional<Size> size, Role role) : role_(role) {
    if (!start_glfw()) {
        fail_to_open();
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE); // The projector must stay visible without the focus.
    glfwWindowHint(GLFW_FOCUS_ON_SHOW, role == Role::controls ? GLFW_TRUE : GLFW_FALSE);
#if HAS_WAYLAND
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "fernlight"); // The name of the desktop file.
#endif
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Fernlight");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "fernlight");
    const auto [width, height] = size ? *size : default_size();
    handle_ = glfwCreateWindow(width, height, "Fernlight", nullptr, nullptr);
    if (handle_ == nullptr) {
        fail_to_open();
    }
    ++open_windows;
    windowed_.size = {width, height};
    install_callbacks();
    if (role == Role::controls) {
        tracker_.emplace(handle_);
    }
}

void Window::install_callbacks() {
    using Queue = InputQueue;
    glfwSetWindowUserPointer(handle_, this);
    glfwSetKeyCallback(handle_, [](GLFWwindow* window, int physical_key, int /*scancode*/, int action,
                                   int bits) { owner_of(window).push_key(physical_key, action, bits); });
    if (role_ == Role::projector) {
        return;
    }
    glfwSetCharCallback(handle_, [](GLFWwindow* window, unsigned code) {
        owner_of(window).input_.push(Queue::Character{code});
    });
    glfwSetMouseButtonCallback(handle_, [](GLFWwindow* window, int button, int action, int bits) {
        owner_of(window).input_.push(Queue::Button{button, action == GLFW_PRESS, modifiers_from(bits)});
    });
    glfwSetCursorPosCallback(handle_, [](GLFWwindow* window, double x, double y) {
        owner_of(window).input_.push(Queue::Motion{glm::vec2(x, y)});
    });
    glfwSetCursorEnterCallback(handle_, [](GLFWwindow* window, int inside) {
        owner_of(window).input_.push(Queue::Crossing{inside == GLFW_TRUE});
    });
    glfwSetScrollCallback(handle_, [](GLFWwindow* window, double x, double y) {
        owner_of(window).input_.push(Queue::Wheel{glm::vec2(x, y)});
    });
    glfwSetDropCallback(handle_, [](GLFWwindow* window, int count, const char** paths) {
        for (const char* path : std::span(paths, static_cast<std::size_t>(count))) {
            owner_of(window).input_.push(Queue::Drop{path});
        }
    });
    // GLFW reports no motion when the window moves under a stationary pointer.
    glfwSetWindowPosCallback(handle_, [](GLFWwindow* window, int /*x*/, int /*y*/) {
        glm::dvec2 pointer(0);
        glfwGetCursorPos(window, &pointer.x, &pointer.y);
        owner_of(window).input_.push(Queue::Motion{pointer});
    });
    glfwSetWindowSizeCallback(handle_, [](GLFWwindow* window, int /*width*/, int /*height*/) {
        if (const std::optional<MonitorTracker>& tracker = owner_of(window).tracker_) {
            tracker->follow_size();
        }
    });
}

void Window::push_key(int physical_key, int action, int modifiers) {
    if (physical_key == GLFW_KEY_UNKNOWN || action == GLFW_REPEAT) {
        return;
    }
    KeyPress press{key_in_layout(physical_key, key_label), modifiers_from(modifiers),
                   role_ == Role::projector};
    // AltGr has no modifier bit.
    press.with.alt = press.with.alt || glfwGetKey(handle_, GLFW_KEY_RIGHT_ALT) == GLFW_PRESS;
    input_.push(InputQueue::Key{physical_key, press, action == GLFW_PRESS});
}

Window::~Window() {
    tracker_.reset();
    if (--open_windows == 0) {
        closed_windows.clear();
        glfwTerminate();
    } else if (on_wayland() && has_key_down(handle_)) {
        glfwSetKeyCallback(handle_, nullptr); // The projector has no other callback.
        hide();
        closed_windows.push_back(handle_);
    } else {
        glfwDestroyWindow(handle_);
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

Events Window::poll(double timeout) {
    if (role_ == Role::projector) {
        return input_.next_frame(false);
    }
    ++polls_;
    destroy_closed_windows();
    if (timeout > 0 && input_.empty()) {
        glfwWaitEventsTimeout(timeout);
    } else {
        glfwPollEvents();
    }
    return input_.next_frame(typing() != Typing::no);
}

bool Window::close_requested() const { return glfwWindowShouldClose(handle_) == GLFW_TRUE; }

Size Window::pixels() const {
    Size size;
    glfwGetFramebufferSize(handle_, &size.width, &size.height);
    return size;
}

Size Window::drawable_size() const {
    const bool shows = glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) == GLFW_FALSE && is_visible();
    return shows ? pixels() : Size{0, 0};
}

Window::Geometry Window::geometry() const {
    Geometry result;
    if (!on_wayland()) {
        glfwGetWindowPos(handle_, &result.x, &result.y);
    }
    glfwGetWindowSize(handle_, &result.size.width, &result.size.height);
    return result;
}

float Window::pixel_ratio() const {
    int pixels = 0;
    int units = 0;
    glfwGetFramebufferSize(handle_, &pixels, nullptr);
    glfwGetWindowSize(handle_, &units, nullptr);
    return pixel_ratio_of(pixels, units, content_scale());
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

bool Window::is_visible() const { return glfwGetWindowAttrib(handle_, GLFW_VISIBLE) == GLFW_TRUE; }

void Window::show() const { glfwShowWindow(handle_); }

void Window::hide() const {
    leave_fullscreen(); // GLFW cannot hide a fullscreen window.
    glfwHideWindow(handle_);
}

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
    if (fullscreen()) {
        return monitor();
    }
    GLFWmonitor* found = tracker_ ? tracker_->monitor() : nullptr;
    const bool compositor_gave_no_answer = polls_ > 20 && since_start_.seconds() > 5;
    return found == nullptr && compositor_gave_no_answer ? glfwGetPrimaryMonitor() : found;
}

void Window::fill(GLFWmonitor* monitor) const {
    if (const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr) {
        if (on_wayland() && !is_visible()) { // On Wayland, setting a monitor does not show the window.
            // Weston would centre the window together with the hidden shadow of its frame, which may be
            // larger.
            glfwSetWindowAttrib(handle_, GLFW_DECORATED, GLFW_FALSE);
            show();
        }
        glfwSetWindowMonitor(handle_, monitor, 0, 0, mode->width, mode->height, GLFW_DONT_CARE);
        sync_with_compositor(); // So that the next frame already has the monitor's size.
    }
}

bool Window::fullscreen() const { return monitor() != nullptr; }

void Window::leave_fullscreen() const {
    if (fullscreen()) {
        glfwSetWindowMonitor(handle_, nullptr, windowed_.x, windowed_.y, windowed_.size.width,
                             windowed_.size.height, GLFW_DONT_CARE);
    }
}

void Window::toggle_fullscreen() {
    if (fullscreen()) {
        leave_fullscreen();
        return;
    }
    windowed_ = geometry();
    fill(nearest_monitor());
}

} // namespace fernlight::ui
