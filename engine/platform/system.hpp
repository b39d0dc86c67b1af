#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string>
#include <string_view>

// The small calls to the operating system.
namespace fernlight {

/// The value of an environment variable; empty if it is not set.
std::string environment_variable(const char* name);

/// The text of `errno`.
std::string last_system_error();

/// Writes all of `bytes` to a file descriptor. On failure, returns false and leaves `errno` set.
bool write_all(int descriptor, std::string_view bytes);

/// The same for a pipe, which it makes non-blocking. While that is full, it goes on as long as `patient`
/// says.
bool write_to_pipe(int descriptor, std::string_view bytes, const std::function<bool()>& patient);

/// Whether a descriptor has something to read, or has ended, within that time.
bool readable_within(int descriptor, double seconds);

bool stdout_is_terminal();
bool stderr_is_terminal();

/// How many cores this process may run on.
int usable_cores();

/// The memory of this process that is in RAM.
std::size_t resident_bytes();

/// Asks that memory which has not been touched yet be given huge pages, where the system has them.
void prefer_huge_pages(void* start, std::size_t bytes);

/// From a clock that never jumps, and that all processes share.
double steady_seconds();

/// Returns false as soon as a stop is requested.
bool sleep_unless_stopped(const std::stop_token& stop, double seconds);

/// From now on this thread, and those that it starts, run when the others leave time.
void lower_thread_priority();

} // namespace fernlight
