#pragma once

#include <string>

namespace fernlight {

/// The value of an environment variable; empty if it is not set.
std::string environment_variable(const char* name);

/// Sets a variable for this process and for the children that it starts later. This is not thread-safe.
void set_environment_variable(const char* name, const std::string& value);

} // namespace fernlight
