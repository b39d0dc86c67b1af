#include "fernlight/completions.hpp"

#include "core/text.hpp"
#include "formats/gallery.hpp"

#include <fmt/core.h>

namespace fernlight::cli {
namespace {

/// Returns the shell code that the bash and zsh scripts share. The code sets `offered` from `command`,
/// `previous` and `current`, and leaves `files` at 1 if file names should be offered too.
std::string shared_shell_code(const std::vector<CommandHelp>& commands) {
    std::vector<std::string_view> names;
    std::string by_option;
    std::string by_command;
    for (const CommandHelp& command : commands) {
        names.emplace_back(command.name);
        std::string options = "--help";
        std::string arguments;
        for (const OptionHelp& option : command.options) {
            const std::string& choices = option.choices;
            if (option.name.empty()) {
                arguments += option.value.starts_with("FILE") ? "$scenes" : choices;
                continue;
            }
            options += " --" + option.name;
            if (!option.value.empty()) {
                by_option += fmt::format(
                    "        '{0} --{1}'{2}) offered='{3}' files={4:d} ;;\n", command.name, option.name,
                    option.letter.empty() ? "" : fmt::format(" | '{} -{}'", command.name, option.letter),
                    choices, choices.empty());
            }
        }
        by_command +=
            fmt::format("        {}) options='{}' offered=\"{}\" ;;\n", command.name, options, arguments);
    }
    return fmt::format(R"(    local commands='{}' scenes='{}' options offered files=1
    [[ " $commands " == *" $command "* ]] || command={}
    case $command in
{}    esac
    [[ $is_first == 1 ]] && offered="$commands $offered"
    [[ $current == -* ]] && offered=$options files=0
    case "$command $previous" in
{}    esac
)",
                       join(names, " "), join(gallery_names(), " "), names.front(), by_command, by_option);
}

std::string for_bash(const std::vector<CommandHelp>& commands) {
    return fmt::format(R"sh(_fernlight() {{
    local command=${{COMP_WORDS[1]}} current=$2 previous=$3 is_first=$((COMP_CWORD == 1))
{}    mapfile -t COMPREPLY < <(compgen -W "$offered" -- "$current"; ((files)) && compgen -f -- "$current")
}}
complete -o filenames -F _fernlight fernlight
)sh",
                       shared_shell_code(commands));
}

std::string for_zsh(const std::vector<CommandHelp>& commands) {
    return fmt::format(R"sh(#compdef fernlight
    local command=$words[2] current=$words[CURRENT] previous=$words[CURRENT-1] is_first=$((CURRENT == 2))
{}    compadd -- ${{=offered}}
    ((files)) && _files
    return 0
)sh",
                       shared_shell_code(commands));
}

std::string fish_quoted(std::string_view text) {
    std::string quoted = "'";
    for (const char letter : text) {
        quoted.append(letter == '\'' || letter == '\\' ? 1 : 0, '\\').push_back(letter);
    }
    return quoted + "'";
}

std::string fish_arguments(const OptionHelp& option) {
    const std::string choices = fish_quoted(option.choices);
    if (option.name.empty()) {
        return " -a " +
               (option.value.starts_with("FILE") ? fish_quoted(join(gallery_names(), " ")) : choices);
    }
    const std::string value = option.choices.empty() ? " -r" : " -x -a " + choices;
    return fmt::format(" -l {}{}{} -d {}", option.name, option.letter.empty() ? "" : " -s " + option.letter,
                       option.value.empty() ? "" : value, fish_quoted(option.text));
}

std::string for_fish(const std::vector<CommandHelp>& commands) {
    std::string others;
    for (std::size_t i = 1; i < commands.size(); ++i) {
        others += " " + commands[i].name;
    }
    std::string script;
    for (const CommandHelp& command : commands) {
        script += fmt::format("complete -c fernlight -n __fish_use_subcommand -a {} -d {}\n", command.name,
                              fish_quoted(command.text));
        const std::string condition = &command == &commands.front()
                                          ? "not __fish_seen_subcommand_from" + others
                                          : "__fish_seen_subcommand_from " + command.name;
        for (const OptionHelp& option : command.options) {
            script += fmt::format("complete -c fernlight -n '{}'{}\n", condition, fish_arguments(option));
        }
    }
    return script;
}

} // namespace

std::string completions(std::string_view shell, const std::vector<CommandHelp>& commands) {
    if (shell == "fish") {
        return for_fish(commands);
    }
    return shell == "zsh" ? for_zsh(commands) : for_bash(commands);
}

} // namespace fernlight::cli
