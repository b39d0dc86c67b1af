#include "fernlight/completions.hpp"
#include "fernlight/man_page.hpp"
#include "fernlight/subcommands.hpp"

namespace fernlight::cli {

void describe(const DescribeArguments& arguments) {
    const std::vector<CommandHelp> commands = public_commands();
    const std::string text =
        arguments.form == "man" ? man_page(commands) : completions(arguments.form, commands);
    arguments.output.empty() ? print(text) : write_file(arguments.output, text);
}

} // namespace fernlight::cli
