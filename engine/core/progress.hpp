#pragma once

#include <functional>

namespace fernlight {

/// Long work tells this its share that is done, often. It may throw, to stop the work.
using Report = std::function<void(double)>;

inline void ignore_progress(double /*share*/) {}

} // namespace fernlight
