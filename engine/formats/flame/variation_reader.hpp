#pragma once

#include "formats/flame/unsupported_features.hpp"
#include "models/flame/flame.hpp"

namespace fernlight {

/// Adds the variations among `attributes` to `xform`, in any dialect. If a variation is used twice, its
/// weights add up. All other attributes must already have been read. Returns whether any variation is
/// unsupported.
bool read_variations(Attributes& attributes, flame::Xform& xform, UnsupportedFeatures& unsupported);

} // namespace fernlight
