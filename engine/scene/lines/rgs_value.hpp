#pragma once

#include "core/parameter.hpp"
#include "models/rgs/system.hpp"

namespace fernlight {

/// Reads and checks the keys of one generation system. An error carries the line of the value at fault.
rgs::System rgs_from_settings(const Settings& settings);

/// Throws if a vector does not shrink. The message gives the vector's number, and its line in `rows`.
void require_shrinking(std::span<const rgs::Vector> generator, const Value& rows = {});

Value value_from_vectors(std::span<const rgs::Vector> vectors);

/// Sets the initiator, the generator and, unless it accepts every word, the automaton.
void store_rgs(Settings& settings, const rgs::System& system);

} // namespace fernlight
