#pragma once

#include "ui/windowing/placement.hpp"
#include "ui/windowing/window.hpp"

#include <memory>
#include <span>

namespace fernlight::ui {

/// Runs Dear ImGui on a window: its context, its back ends, and presenting. All code that depends on the
/// version of Dear ImGui is in screen.cpp.
class Screen {
public:
    /// `scale` is in pixels per point. If absent, the desktop's scale is used.
    Screen(const gpu::Device& device, const Window& window, std::optional<double> scale);
    ~Screen();
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;

    /// Create widgets between `begin_frame` and `present`.
    void begin_frame(const Events& events);
    /// The area around the pictures has the panels' colour if `has_panels`, and is black otherwise.
    void present(std::span<const Placement> pictures, bool has_panels = true);

    /// Shows only the picture on a second window, whose display then sets the frame rate. Pass null to
    /// release that window.
    void project(const Window* projector, const gpu::Image& picture, double aspect);

private:
    struct Backend;
    std::unique_ptr<Backend> backend_;
};

} // namespace fernlight::ui
