#include "platform/environment.hpp"

#include <cstdlib>

namespace fernlight {

std::string environment_variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void set_environment_variable(const char* name, const std::string& value) { setenv(name, value.c_str(), 1); }

} // namespace fernlight
