#include "ui/windowing/monitor_tracker.hpp"

#include "platform/shared_memory.hpp"
#include "ui/windowing/window_system.hpp"

#include <GLFW/glfw3.h>
#include <glm/vec2.hpp>
#if HAS_WAYLAND
#include <GLFW/glfw3native.h>
#endif

#include <cstdint>
#include <string_view>

namespace fernlight::ui {
namespace {

glm::ivec2 middle_of_window(GLFWwindow* window) {
    glm::ivec2 size(0);
    glfwGetWindowSize(window, &size.x, &size.y);
    return size / 2;
}

GLFWmonitor* monitor_at(glm::ivec2 point) {
    for (GLFWmonitor* monitor : all_monitors()) {
        glm::ivec2 corner(0);
        glfwGetMonitorPos(monitor, &corner.x, &corner.y);
        const glm::ivec2 within = point - corner;
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        if (mode != nullptr && within.x >= 0 && within.x < mode->width && within.y >= 0 &&
            within.y < mode->height) {
            return monitor;
        }
    }
    return glfwGetPrimaryMonitor();
}

} // namespace

#if HAS_WAYLAND

class MonitorTracker::Subsurface {
public:
    explicit Subsurface(GLFWwindow* window) {
        registry_.reset(wl_display_get_registry(glfwGetWaylandDisplay()));
        static constexpr wl_registry_listener globals{bind_global, [](void*, wl_registry*, std::uint32_t) {}};
        wl_registry_add_listener(registry_.get(), &globals, this);
        sync_with_compositor();
        if (!compositor_ || !subcompositor_ || !memory_ || !make_pixel()) {
            return;
        }
        static constexpr wl_surface_listener outputs{on_enter_output, [](void*, wl_surface*, wl_output*) {}};
        surface_.reset(wl_compositor_create_surface(compositor_.get()));
        wl_surface_add_listener(surface_.get(), &outputs, this);
        role_.reset(wl_subcompositor_get_subsurface(subcompositor_.get(), surface_.get(),
                                                    glfwGetWaylandWindow(window)));
        const Owned<wl_region> empty_region(wl_compositor_create_region(compositor_.get()),
                                            wl_region_destroy);
        wl_surface_set_input_region(surface_.get(), empty_region.get());
        wl_surface_attach(surface_.get(), pixel_.get(), 0, 0);
        wl_surface_commit(surface_.get());
    }

    /// The move takes effect with the window's next frame.
    void move_to(glm::ivec2 place) const {
        if (role_) {
            wl_subsurface_set_position(role_.get(), place.x, place.y);
        }
    }

    GLFWmonitor* monitor() const { return monitor_of(output_); }

private:
    template <typename Object>
    using Owned = std::unique_ptr<Object, void (*)(Object*)>;

    static GLFWmonitor* monitor_of(const wl_output* output) {
        for (GLFWmonitor* monitor : all_monitors()) {
            if (glfwGetWaylandMonitor(monitor) == output) {
                return monitor;
            }
        }
        return nullptr;
    }

    static void bind_global(void* data, wl_registry* registry, std::uint32_t name, const char* interface,
                            std::uint32_t /*version*/) {
        const auto bind = [&](auto& owner, const wl_interface& wanted) {
            if (std::string_view(interface) == wanted.name) {
                owner.reset(static_cast<decltype(owner.get())>(wl_registry_bind(registry, name, &wanted, 1)));
            }
        };
        Subsurface& self = *static_cast<Subsurface*>(data);
        bind(self.compositor_, wl_compositor_interface);
        bind(self.subcompositor_, wl_subcompositor_interface);
        bind(self.memory_, wl_shm_interface);
    }

    /// Each library in the process has its own object for an output, and each object gets this event. Only
    /// GLFW's object is useful here.
    static void on_enter_output(void* data, wl_surface* /*surface*/, wl_output* output) {
        if (monitor_of(output) != nullptr) {
            static_cast<Subsurface*>(data)->output_ = output;
        }
    }

    bool make_pixel() {
        constexpr int bytes = 4;
        const SharedMemory zeros(bytes);
        if (const std::optional<NativeHandle> handle = zeros.native_handle()) {
            const Owned<wl_shm_pool> pool(
                wl_shm_create_pool(memory_.get(), static_cast<std::int32_t>(*handle), bytes),
                wl_shm_pool_destroy);
            pixel_.reset(wl_shm_pool_create_buffer(pool.get(), 0, 1, 1, bytes, WL_SHM_FORMAT_ARGB8888));
        }
        return pixel_ != nullptr;
    }

    Owned<wl_registry> registry_{nullptr, wl_registry_destroy};
    Owned<wl_compositor> compositor_{nullptr, wl_compositor_destroy};
    Owned<wl_subcompositor> subcompositor_{nullptr, wl_subcompositor_destroy};
    Owned<wl_shm> memory_{nullptr, wl_shm_destroy};
    Owned<wl_buffer> pixel_{nullptr, wl_buffer_destroy};
    Owned<wl_surface> surface_{nullptr, wl_surface_destroy};
    Owned<wl_subsurface> role_{nullptr, wl_subsurface_destroy};
    const wl_output* output_ = nullptr; ///< The output that the surface last entered. It may no longer exist.
};

#else

class MonitorTracker::Subsurface {};

#endif

MonitorTracker::MonitorTracker(GLFWwindow* window) : window_(window) {
#if HAS_WAYLAND
    if (on_wayland()) {
        subsurface_ = std::make_unique<Subsurface>(window);
    }
#endif
    follow_size();
}

MonitorTracker::~MonitorTracker() = default;

void MonitorTracker::follow_size() const {
    if (subsurface_) {
#if HAS_WAYLAND
        subsurface_->move_to(middle_of_window(window_));
#endif
    }
}

GLFWmonitor* MonitorTracker::monitor() const {
#if HAS_WAYLAND
    if (subsurface_) {
        return subsurface_->monitor();
    }
#endif
    glm::ivec2 corner(0);
    glfwGetWindowPos(window_, &corner.x, &corner.y);
    return monitor_at(corner + middle_of_window(window_));
}

} // namespace fernlight::ui
