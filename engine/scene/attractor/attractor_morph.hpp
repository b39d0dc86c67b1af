#pragma once

#include "scene/layer_kind.hpp"

namespace fernlight {

/// Morphs layers as attractors, in a `morph` layer.
const MorphMethod& attractor_morph_method();

} // namespace fernlight
