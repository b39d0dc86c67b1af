#pragma once

#include <cstdint>

namespace fernlight {

/// The operating system's own identifier for an object. Portable code only passes it on to a library.
using NativeHandle = std::intptr_t;

} // namespace fernlight
