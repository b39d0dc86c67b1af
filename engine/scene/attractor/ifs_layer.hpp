#pragma once

#include "scene/layer_kind.hpp"

namespace fernlight {

/// The attractor of one iterated function system.
const LayerKind& ifs_kind();

} // namespace fernlight
