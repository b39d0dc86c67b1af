#pragma once

#include "platform/files.hpp"
#include "platform/interrupt.hpp"

#include <cstdint>
#include <functional>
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

/// A child's standard output is kept whole; or streams through a pipe, which can go on for ever; or is ours.
enum class Stdout : std::uint8_t { kept, piped, inherited };

/// A child process, started from an argument vector and never through a shell. It has a process group of
/// its own, so Ctrl-C reaches only us, and it is killed if this object dies first.
class Process {
public:
    /// `variables` are `NAME=value`, and override ours.
    explicit Process(std::vector<std::string> arguments, std::vector<std::string> variables = {},
                     Stdout output = Stdout::kept);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Sends bytes to its standard input; false if it no longer reads.
    bool feed(std::string_view bytes) const;
    /// The same, but it gives up if the child is behind and `patient` says so.
    bool feed(std::string_view bytes, const std::function<bool()>& patient) const;
    /// Appends what comes from a piped output within that time. Returns false at its end.
    bool read(std::string& bytes, double seconds) const;
    void close_input();
    /// A forced exit kills the children that this was not called for.
    void outlive_forced_exit() { killer_.reset(); }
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
    std::optional<ForcedExitCleanup> killer_;
};

/// The command that runs ffmpeg with `options`, which are our own words and are split at blanks. Fails,
/// saying that `purpose` needs it, if it is not installed.
std::vector<std::string> ffmpeg_command(std::string_view purpose, std::string_view options);

/// Adds more such words.
void append_words(std::vector<std::string>& command, std::string_view options);

} // namespace fernlight
