#pragma once

#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
} // namespace CLI

namespace fernlight::cli {

/// Returns a parser that knows every command and option, with their help texts.
std::shared_ptr<CLI::App> make_parser();

/// Runs the command that the program's arguments name. Throws on failure.
void parse_and_run(std::vector<std::string> words);

} // namespace fernlight::cli
