#pragma once

#include <string_view>

/// Messages for the user, on stderr. The text is never treated as a format string.
namespace fernlight::log {

void set_verbose(bool verbose);

void debug(std::string_view text);
void info(std::string_view text);
void warning(std::string_view text);
void error(std::string_view text);

} // namespace fernlight::log
