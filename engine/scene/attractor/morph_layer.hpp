#pragma once

#include "scene/attractor/morph_value.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// An attractor that turns from one system into the next.
const LayerKind& morph_kind();

} // namespace fernlight
