#include "platform/system_error.hpp"

#include <cerrno>

namespace fernlight {

std::error_code last_system_error() { return {errno, std::generic_category()}; }

} // namespace fernlight
