#pragma once

#include "core/parameter.hpp"

#include <cmath>

namespace fernlight {

/// Reads a number or a list of keyframes. Throws unless there are 1 to `max_keyframes` numbers, within
/// ±`bound`.
std::vector<double> keyframes_from(const Value& value, std::string_view what, double bound = HUGE_VAL);

/// The same for the value of a parameter. Empty if the value is automatic.
std::vector<double> keyframes_of(const Settings& settings, const Parameter& key);

} // namespace fernlight
