#pragma once

#include "core/parameter.hpp"
#include "models/ifs/ifs.hpp"

// An iterated function system as the values `maps` and `colors`.
namespace fernlight {

/// Checks the rows, and normalises the probabilities. Colours are 0 unless `colors` is set.
Ifs system_from_settings(const Settings& settings);

/// Sets both `maps` and `colors`, to nine digits.
void store_system(Settings& settings, const Ifs& system);

/// The rows of `system`, exactly.
Value rows_of(const Ifs& system);

} // namespace fernlight
