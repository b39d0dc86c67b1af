#pragma once

#include <functional>

namespace fernlight {

/// A long task calls this often with the fraction that is done, from 0 to 1. It may throw to cancel the task.
using ProgressCallback = std::function<void(double)>;

inline void ignore_progress(double /*fraction*/) {}

} // namespace fernlight
