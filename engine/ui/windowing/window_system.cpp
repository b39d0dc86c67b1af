#include "ui/windowing/window_system.hpp"

#include "platform/environment.hpp"

#include <GLFW/glfw3.h>
#if HAS_WAYLAND
#include <GLFW/glfw3native.h>
#endif

namespace fernlight::ui {

bool start_glfw() {
#if HAS_WAYLAND
    // Without this hint, GLFW would try Wayland's default socket, and ignore the given `DISPLAY`.
    const bool names_wayland =
        !environment_variable("WAYLAND_DISPLAY").empty() || !environment_variable("WAYLAND_SOCKET").empty();
    glfwInitHint(GLFW_PLATFORM, names_wayland ? GLFW_ANY_PLATFORM : GLFW_PLATFORM_X11);
#endif
    return glfwInit() == GLFW_TRUE;
}

bool on_wayland() {
#if HAS_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return false;
#endif
}

void sync_with_compositor() {
#if HAS_WAYLAND
    if (on_wayland()) {
        wl_display_roundtrip(glfwGetWaylandDisplay());
    }
#endif
}

std::span<GLFWmonitor*> all_monitors() {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    return {monitors, static_cast<std::size_t>(count)};
}

std::string display_description() {
    if (!start_glfw()) {
        return "";
    }
    const bool is_wayland = on_wayland();
    glfwTerminate();
    return is_wayland ? environment_variable("WAYLAND_DISPLAY") + " (Wayland)"
                      : environment_variable("DISPLAY") + " (X11)";
}

} // namespace fernlight::ui
