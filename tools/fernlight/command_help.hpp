#pragma once

#include <string>
#include <vector>

namespace fernlight::cli {

struct OptionHelp {
    std::string name;    ///< Without the dashes; empty for a positional argument.
    std::string letter;  ///< The short form, if there is one.
    std::string value;   ///< The placeholder for the value, such as `WxH`; empty for a flag.
    std::string choices; ///< The allowed values, separated by spaces.
    std::string text;
};

struct CommandHelp {
    std::string name;
    std::string text;
    std::vector<OptionHelp> options;
};

/// Returns the help of every command that is not hidden, for the man page and the completions. The default
/// command is first.
std::vector<CommandHelp> public_commands();

} // namespace fernlight::cli
