#pragma once

#include "platform/files.hpp"
#include "platform/interrupt.hpp"
#include "platform/native_handle.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fernlight {

/// Searches the folders in `PATH` for a program.
std::optional<Path> find_program(std::string_view name);

/// The file of the running program.
Path own_program();

struct ProcessResult {
    int status = 0; ///< The exit status, as the system's shell reports it. 0 means success.
    std::string output;
    std::string errors;
    std::size_t peak_memory = 0; ///< The most bytes that the child had in RAM.
    std::string killed_by;       ///< What killed the child, in words for a message; empty if nothing did.
};

/// Where a child's standard output goes.
enum class Stdout : std::uint8_t {
    kept,     ///< Into memory, for `output` and `wait`.
    piped,    ///< Into a pipe, for `read`. Its length has no limit.
    inherited ///< To this process's standard output.
};

/// A child process, started from a list of arguments and never through a shell. Ctrl-C does not reach the
/// child. The destructor kills the child if it is still running.
class Process {
public:
    /// `variables` have the form `NAME=value`, and override the inherited environment.
    explicit Process(std::vector<std::string> arguments, std::vector<std::string> variables = {},
                     Stdout output = Stdout::kept);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Writes to the child's standard input. Returns false if the child has stopped reading.
    bool feed(std::string_view bytes) const;
    /// The same, but also returns false if the pipe is full and `keep_waiting` returns false.
    bool feed(std::string_view bytes, const std::function<bool()>& keep_waiting) const;
    /// Waits up to `seconds` for piped output, and appends it to `bytes`. Returns false at the output's end.
    bool read(std::string& bytes, double seconds) const;
    void close_input();
    /// Lets the child go on after a forced exit, which otherwise kills it.
    void outlive_forced_exit() { killer_.reset(); }
    bool running();

    /// Absent once `running` has returned false.
    std::optional<NativeHandle> native_handle() const;

    /// What the child has written so far.
    std::string output() const;
    std::string errors() const;

    /// Closes the child's input and waits until the child ends. Throws `Interrupted` on Ctrl-C.
    ProcessResult wait();

private:
    struct Native;

    std::unique_ptr<Native> native_;
    ProcessResult result_;
    std::optional<ForcedExitCleanup> killer_;
};

} // namespace fernlight
