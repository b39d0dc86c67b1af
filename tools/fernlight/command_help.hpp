#pragma once

#include <string>
#include <vector>

namespace fernlight::cli {

struct OptionHelp {
    std::string name;    ///< Without its dashes; empty for an argument that goes by its place.
    std::string letter;  ///< Its short form, if it has one.
    std::string value;   ///< What it takes, such as `WxH`; empty for a flag.
    std::string choices; ///< With blanks between them.
    std::string text;
};

struct CommandHelp {
    std::string name;
    std::string text;
    std::vector<OptionHelp> options;
};

/// What `--help` says, as data. The default command is first.
std::vector<CommandHelp> public_commands();

} // namespace fernlight::cli
