#pragma once

#include "core/parameter.hpp"
#include "models/flame/flame.hpp"
#include "models/flame/tone_mapping.hpp"

// Converts between a flame and the keys of an `ifs` layer or of a node.
namespace fernlight {

/// The keys of a system that only flames have.
const std::vector<const Parameter*>& flame_keys();

/// Whether any of `flame_keys` differs from its default.
bool is_flame(const Settings& settings);

flame::Flame flame_from_settings(const Settings& settings);

/// Sets every key that `flame_from_settings` reads, rounded to nine digits.
void store_flame(Settings& settings, const flame::Flame& flame);

std::optional<Box> frame_from_settings(const Settings& settings);

flame::ToneMapping tone_mapping_from_settings(const Settings& settings);

} // namespace fernlight
