#include "platform/standard_streams.hpp"

#include "platform/posix/descriptor.hpp"

#include <unistd.h>

namespace fernlight {

bool stdout_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

bool stderr_is_terminal() { return isatty(STDERR_FILENO) != 0; }

std::error_code write_stdout(std::string_view bytes) { return posix::write_all(STDOUT_FILENO, bytes); }

std::error_code write_stderr(std::string_view bytes) { return posix::write_all(STDERR_FILENO, bytes); }

bool wait_for_stdin(double seconds) { return posix::readable_within(STDIN_FILENO, seconds); }

} // namespace fernlight
