#pragma once

#include "core/parameter.hpp"
#include "models/ifs/ifs.hpp"

// Converts between an iterated function system and the keys `maps` and `colors`.
namespace fernlight {

/// Checks the rows, and normalises the probabilities. Colours are 0 unless `colors` is set.
Ifs system_from_settings(const Settings& settings);

/// Sets both `maps` and `colors`, rounded to nine digits.
void store_system(Settings& settings, const Ifs& system);

/// The rows of `system`, without rounding.
Value rows_of(const Ifs& system);

} // namespace fernlight
