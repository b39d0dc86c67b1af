#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// How a layer is composited, after mute, solo and masks are taken into account.
struct Compositing {
    /// In the order of the choices of the key `mask`.
    enum class Mask : std::uint8_t { none, previous, all };

    bool drawn = false;
    double opacity = 1;
    int blend_mode = 0; ///< The index among the choices of `keys::layer.blend_mode`.
    Mask mask = Mask::none;
    bool inverted = false;
};

/// One for each layer. A mask is drawn if it has something to mask. If it is solo and has nothing to mask, it
/// is drawn as an ordinary layer.
std::vector<Compositing> compositing_of(const Scene& scene);

} // namespace fernlight
