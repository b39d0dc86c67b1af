#pragma once

#include <system_error>

namespace fernlight {

/// Why this thread's last failed call to the operating system failed. Only engine/platform needs this.
std::error_code last_system_error();

} // namespace fernlight
