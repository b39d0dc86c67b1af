#pragma once

#include "fernlight/command_help.hpp"

namespace fernlight::cli {

/// fernlight(1), in roff.
std::string man_page(const std::vector<CommandHelp>& commands);

} // namespace fernlight::cli
