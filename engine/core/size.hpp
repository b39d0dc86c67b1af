#pragma once

#include <cstddef>

namespace fernlight {

/// The width and height of a picture or of a dispatch.
struct Size {
    int width = 0;
    int height = 1;

    std::size_t area() const { return static_cast<std::size_t>(width) * static_cast<std::size_t>(height); }
    double aspect() const { return static_cast<double>(width) / height; }
    /// Rounded up.
    Size halved() const { return {(width + 1) / 2, (height + 1) / 2}; }

    bool operator==(const Size&) const = default;
};

} // namespace fernlight
