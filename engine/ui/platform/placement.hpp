#pragma once

#include "gpu/resources.hpp"

#include <glm/vec2.hpp>

namespace fernlight::ui {

/// In window coordinates, from the top left.
struct Rectangle {
    glm::vec2 low{0};
    glm::vec2 high{0};

    glm::vec2 size() const { return high - low; }
    Size pixels() const { return {static_cast<int>(size().x), static_cast<int>(size().y)}; }
};

/// A picture to show beneath the overlay, stretched over `place` and cut to `clip`. Dear ImGui's Vulkan back
/// end cannot draw our images in every version, so panels leave room for them instead.
struct Placement {
    gpu::Image image;
    Rectangle place;
    Rectangle clip;
};

} // namespace fernlight::ui
