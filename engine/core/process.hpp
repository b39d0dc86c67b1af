#pragma once

#include "core/files.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fernlight {

/// Looks `name` up in `PATH`.
std::optional<Path> find_program(std::string_view name);

/// The file of the running program.
Path own_program();

struct ProcessResult {
    int status = 0; ///< The exit code, or 128 plus the signal that ended it.
    std::string output;
    std::string errors;
    std::size_t peak_memory = 0; ///< Bytes resident.
};

/// A child process, started from an argument vector and never through a shell. It has a process group of
/// its own, so Ctrl-C reaches only us, and it is killed if this object dies first.
class Process {
public:
    /// `variables` are `NAME=value`, and override ours.
    explicit Process(std::vector<std::string> arguments, std::vector<std::string> variables = {});
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Sends bytes to its standard input; false if it no longer reads.
    bool feed(std::string_view bytes) const;
    void send_signal(int number) const;
    bool running();

    /// What it has written so far.
    std::string output() const;
    std::string errors() const;

    /// Closes its input and waits for its end. Throws `Interrupted` on Ctrl-C.
    ProcessResult wait();

private:
    void close_descriptors();

    int id_ = -1; ///< -1 once it has ended.
    int input_ = -1;
    int output_ = -1;
    int errors_ = -1;
    ProcessResult result_;
};

} // namespace fernlight
