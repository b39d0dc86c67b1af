#pragma once

#include <stop_token>

namespace fernlight {

/// Seconds on a clock that never jumps. All processes on the machine share this clock.
double steady_seconds();

/// Sleeps for `seconds` and returns true. Returns false as soon as a stop is requested.
bool sleep_unless_stopped(const std::stop_token& stop, double seconds);

} // namespace fernlight
