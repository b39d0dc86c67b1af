#pragma once

#include "core/value.hpp"
#include "platform/process.hpp"

namespace fernlight::test {

using Arguments = std::vector<std::string>;

/// Returns the command line that runs the built program with `arguments`.
Arguments fernlight_command(const Arguments& arguments);

/// Runs the program to its end. The test fails if Vulkan validation reports anything.
ProcessResult run_fernlight(const Arguments& arguments, const std::vector<std::string>& variables = {});

/// Runs the program, expects success, and returns its stdout.
std::string output_of(const Arguments& arguments);
Value json_of(const Arguments& arguments);

/// Returns the environment variables that load the Vulkan layer tests/losing_layer. Writes its manifest to
/// `folder`.
std::vector<std::string> losing_layer_variables(const Path& folder);

/// Runs another program, expects success, and returns its stdout.
std::string tool_output(const Arguments& command, const std::vector<std::string>& variables = {});

} // namespace fernlight::test
