#pragma once

#include "fernlight/command_help.hpp"

namespace fernlight::cli {

/// Returns the script that completes commands, options, files and bundled scenes in `bash`, `zsh` or `fish`.
std::string completions(std::string_view shell, const std::vector<CommandHelp>& commands);

} // namespace fernlight::cli
