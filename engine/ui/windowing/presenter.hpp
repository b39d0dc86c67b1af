#pragma once

#include "gpu/native.hpp"
#include "ui/windowing/placement.hpp"
#include "ui/windowing/window.hpp"

#include <glm/vec3.hpp>

#include <span>

namespace fernlight::ui {

/// Draws pictures and the overlay on a window. It rebuilds the swapchain when the window's size changes.
class Presenter {
public:
    Presenter(const gpu::Device& device, const Window& window);
    ~Presenter();
    Presenter(const Presenter&) = delete;
    Presenter& operator=(const Presenter&) = delete;

    /// The pass that the overlay is drawn in.
    vk::RenderPass render_pass() const { return *render_pass_; }

    /// Returns when the device has finished reading the pictures. A frame is skipped if a resize interrupts
    /// it.
    void present(glm::vec3 backdrop, std::span<const Placement> pictures,
                 const std::function<void(vk::CommandBuffer)>& draw_overlay);

    /// A paced presenter waits for its display. Only one window may be paced, or the windows would delay each
    /// other. An unpaced presenter skips the frame if no swapchain image is free.
    void set_paced(bool paced);

    /// Records commands, runs them and waits.
    void run(const std::function<void(vk::CommandBuffer)>& record);

private:
    struct Target {
        vk::Image image;
        vk::raii::ImageView view{nullptr};
        vk::raii::Framebuffer framebuffer{nullptr};
        vk::raii::Semaphore drawn{nullptr};
    };

    /// False if the window has no area.
    bool rebuild_swapchain();
    void draw_pictures(vk::Image target, glm::vec3 backdrop, std::span<const Placement> pictures) const;
    void begin_commands();
    void wait_for_commands();

    const gpu::Device::Native* native_;
    const Window* window_;
    vk::raii::SurfaceKHR surface_;
    vk::SurfaceFormatKHR format_;
    vk::raii::RenderPass render_pass_;
    vk::raii::SwapchainKHR swapchain_{nullptr};
    std::vector<Target> targets_;
    vk::Extent2D extent_;
    Size built_for_; ///< The window size of the swapchain; zero if it must be rebuilt.
    bool paced_ = true;
    vk::raii::CommandPool pool_;
    vk::raii::CommandBuffer commands_;
    vk::raii::Semaphore acquired_;
    vk::raii::Fence done_;
};

} // namespace fernlight::ui
