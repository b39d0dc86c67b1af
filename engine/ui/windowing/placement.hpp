#pragma once

#include "gpu/resources.hpp"

#include <glm/common.hpp>
#include <glm/vec2.hpp>

namespace fernlight::ui {

/// In window coordinates, from the top left.
struct Rectangle {
    glm::vec2 low{0};
    glm::vec2 high{0};

    glm::vec2 size() const { return high - low; }
    Size pixels() const { return {static_cast<int>(size().x), static_cast<int>(size().y)}; }

    /// The largest centred rectangle with that aspect ratio that fits inside this one.
    Rectangle fitted(double aspect) const {
        const auto ratio = static_cast<float>(aspect);
        const glm::vec2 inner =
            glm::max(glm::round(glm::min(size(), {size().y * ratio, size().x / ratio})), 1.0F);
        const glm::vec2 corner = glm::floor(low + (size() - inner) / 2.0F);
        return {corner, corner + inner};
    }
};

/// A picture to show beneath the overlay, stretched over `place` and clipped to `clip`. Some versions of Dear
/// ImGui's Vulkan back end cannot draw a `gpu::Image`, so panels leave a gap for the picture instead.
struct Placement {
    gpu::Image image;
    Rectangle place;
    Rectangle clip;
};

} // namespace fernlight::ui
