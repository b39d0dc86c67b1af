#include "fernlight/command_help.hpp"

#include "fernlight/command_line.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>

namespace fernlight::cli {
namespace {

OptionHelp help_for(const CLI::Option& option) {
    OptionHelp help{.text = option.get_description()};
    if (option.get_positional()) {
        help.value = option.get_name(true);
    } else {
        help.name = option.get_lnames().front();
        help.letter = option.get_snames().empty() ? "" : option.get_snames().front();
    }
    // Such as `WxH`, or `TEXT:{ifs,rgs}`.
    const std::string type = option.get_type_name();
    if (const std::size_t open = type.find('{'); open != std::string::npos) {
        help.choices = type.substr(open + 1, type.find('}') - open - 1);
        std::ranges::replace(help.choices, ',', ' ');
    }
    if (help.value.empty() && option.get_expected_min() > 0) {
        const std::string kind = type.substr(0, type.find(":{"));
        help.value = kind == "TEXT" ? "NAME" : kind;
        help.value = kind == "FLOAT" || kind.ends_with("INT") ? "N" : help.value;
    }
    return help;
}

void collect_options(const CLI::App& command, std::vector<OptionHelp>& options) {
    for (const CLI::Option* option : command.get_options()) {
        if (option != command.get_help_ptr()) {
            options.push_back(help_for(*option));
        }
    }
    for (const CLI::App* group : command.get_subcommands({})) {
        collect_options(*group, options);
    }
}

} // namespace

std::vector<CommandHelp> public_commands() {
    const std::shared_ptr<const CLI::App> parser = make_parser();
    std::vector<CommandHelp> commands;
    for (const CLI::App* command : parser->get_subcommands({})) {
        if (!command->get_group().empty()) {
            commands.push_back({command->get_name(), command->get_description()});
            collect_options(*command, commands.back().options);
        }
    }
    return commands;
}

} // namespace fernlight::cli
