#pragma once

#include "scene/layer_kind.hpp"

namespace fernlight {

/// Morphs generation systems in lines, in an `rgs` layer.
const MorphMethod& rgs_morph_method();

} // namespace fernlight
