#pragma once

#include "ui/windowing/placement.hpp"
#include "ui/windowing/window.hpp"

#include <memory>
#include <span>

namespace fernlight::ui {

/// Dear ImGui on a window: its context, its back ends, and presenting. All that differs between versions of
/// Dear ImGui is in this file's source.
class Screen {
public:
    /// `scale` is pixels to a point; absent, it follows the desktop.
    Screen(const gpu::Device& device, const Window& window, std::optional<double> scale);
    ~Screen();
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;

    /// Widgets are made between these two calls.
    void begin_frame(const Events& events);
    /// Around the pictures it is the colour of panels, or else black.
    void present(std::span<const Placement> pictures, bool has_panels = true);

    /// Shows the picture alone on a second window, which from then on sets the pace; with null, lets go of
    /// it.
    void project(const Window* projector, const gpu::Image& picture, double aspect);

private:
    struct Backend;
    std::unique_ptr<Backend> backend_;
};

} // namespace fernlight::ui
