#pragma once

#include "core/parameter.hpp"

// Conversion between the structure keys of an `rgs` layer and those of an `ifs` layer.
namespace fernlight {

/// Throws for a morph.
Settings ifs_from_rgs(const Settings& settings);

/// Throws unless every map is a 2D similarity.
Settings rgs_from_ifs(const Settings& settings);

} // namespace fernlight
