#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// A layer's part in the mix, once mute, solo and masks are settled.
struct Role {
    /// In the order of the key `mask`.
    enum class Mask : std::uint8_t { none, previous, all };

    bool drawn = false;
    double opacity = 1;
    int blend_mode = 0; ///< Its place among that key's choices.
    Mask mask = Mask::none;
    bool inverted = false;
};

/// One for each layer. A mask is drawn if it has something to mask; soloed by itself, it shows as a picture.
std::vector<Role> roles_of(const Scene& scene);

} // namespace fernlight
