#pragma once

#include <string_view>
#include <system_error>

// Unbuffered, binary access to this process's standard input, output and error.
namespace fernlight {

bool stdout_is_terminal();
bool stderr_is_terminal();

/// These write all of `bytes`, or return the error. It is `std::errc::broken_pipe` if the reader has left.
std::error_code write_stdout(std::string_view bytes);
std::error_code write_stderr(std::string_view bytes);

/// Waits up to `seconds` until the standard input has data or is closed. Returns whether that happened.
bool wait_for_stdin(double seconds);

} // namespace fernlight
