#pragma once

#include "core/value.hpp"

#include <cmath>

namespace fernlight {

/// A number, or the list that it moves through. Fails unless there are 1 to `max_landmarks`, within ±`bound`.
std::vector<double> keyframes_from(const Value& value, std::string_view what, double bound = HUGE_VAL);

} // namespace fernlight
