#pragma once

#include "fernlight/command_help.hpp"

namespace fernlight::cli {

/// Returns the man page fernlight(1) in roff format.
std::string man_page(const std::vector<CommandHelp>& commands);

} // namespace fernlight::cli
