#include "platform/process.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/environment.hpp"
#include "platform/interrupt.hpp"
#include "platform/posix/descriptor.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

namespace fernlight {
namespace {

/// A shell reports a child that a signal has killed as this number plus the signal's number.
constexpr int signal_status_base = 128;

/// Such as "signal 9"; empty if the status names no signal.
std::string signal_in_status(int status) {
    constexpr int last_standard_signal = 31;
    const int number = status - signal_status_base;
    return number > 0 && number <= last_standard_signal ? fmt::format("signal {}", number) : "";
}

bool open_pipe(posix::Descriptor& read_end, posix::Descriptor& write_end) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        return false;
    }
    read_end.reset(ends[0]);
    write_end.reset(ends[1]);
    return true;
}

std::vector<char*> null_terminated(std::vector<std::string>& strings) {
    std::vector<char*> pointers(strings.size() + 1, nullptr);
    std::ranges::transform(strings, pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

void inherit_environment(std::vector<std::string>& variables) {
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view ours = *entry;
        const std::string_view name = ours.substr(0, ours.find('=') + 1);
        if (std::ranges::none_of(variables, [&](const std::string& set) { return set.starts_with(name); })) {
            variables.emplace_back(ours);
        }
    }
}

std::string read_from_start(int descriptor) {
    std::string text;
    std::array<char, 16384> block{};
    while (true) {
        const ssize_t count = pread(descriptor, block.data(), block.size(), static_cast<off_t>(text.size()));
        if (count <= 0) {
            return text;
        }
        text.append(block.data(), static_cast<std::size_t>(count));
    }
}

} // namespace

std::optional<Path> find_program(std::string_view name) {
    const std::string folders = environment_variable("PATH");
    for (const std::string_view folder : split(folders, ':')) {
        Path candidate = Path(folder) / name;
        if (is_file(candidate) && access(candidate.c_str(), X_OK) == 0) {
            return candidate;
        }
    }
    return std::nullopt;
}

Path own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

struct Process::Native {
    pid_t id = -1; ///< -1 once the child has ended.
    posix::Descriptor input;
    posix::Descriptor output;
    posix::Descriptor errors;
};

Process::Process(std::vector<std::string> arguments, std::vector<std::string> variables, Stdout output)
    : native_(std::make_unique<Native>()) {
    // Kept output goes to files in memory. A pipe would fill up and block the child.
    native_->errors.reset(memfd_create("errors", MFD_CLOEXEC));
    posix::Descriptor child_output;
    if (output == Stdout::kept) {
        native_->output.reset(memfd_create("output", MFD_CLOEXEC));
        child_output.reset(fcntl(native_->output.get(), F_DUPFD_CLOEXEC, 0));
    } else if (output == Stdout::inherited) {
        child_output.reset(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
    } else {
        open_pipe(native_->output, child_output);
    }
    posix::Descriptor child_input;
    const bool has_streams =
        child_output.is_open() && native_->errors.is_open() && open_pipe(child_input, native_->input);
    int problem = has_streams ? 0 : errno;
    if (problem == 0) {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, child_input.get(), STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, child_output.get(), STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, native_->errors.get(), STDERR_FILENO);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP); // Keeps Ctrl-C from the child.
        inherit_environment(variables);
        problem = posix_spawnp(&native_->id, arguments.front().c_str(), &actions, &attributes,
                               null_terminated(arguments).data(), null_terminated(variables).data());
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
    }
    if (problem != 0) {
        fail("cannot start {}: {}", arguments.front(), std::generic_category().message(problem));
    }
    killer_.emplace([id = native_->id] { kill(id, SIGKILL); });
}

Process::~Process() {
    killer_.reset();
    if (native_->id > 0) {
        kill(native_->id, SIGKILL);
        waitpid(native_->id, nullptr, 0);
    }
}

bool Process::feed(std::string_view bytes) const { return !posix::write_all(native_->input.get(), bytes); }

bool Process::feed(std::string_view bytes, const std::function<bool()>& keep_waiting) const {
    return posix::write_to_pipe(native_->input.get(), bytes, keep_waiting);
}

bool Process::read(std::string& bytes, double seconds) const {
    if (!posix::readable_within(native_->output.get(), seconds)) {
        return true;
    }
    std::array<char, 16384> block{};
    const ssize_t count = ::read(native_->output.get(), block.data(), block.size());
    bytes.append(block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    return count > 0 || (count < 0 && errno == EINTR);
}

void Process::close_input() { native_->input.reset(); }

bool Process::running() {
    int status = 0;
    rusage usage{};
    if (native_->id > 0 && wait4(native_->id, &status, WNOHANG, &usage) != 0) {
        native_->id = -1;
        killer_.reset();
        result_.status = WIFSIGNALED(status) ? signal_status_base + WTERMSIG(status) : WEXITSTATUS(status);
        result_.killed_by = signal_in_status(result_.status);
        result_.peak_memory = static_cast<std::size_t>(usage.ru_maxrss) * 1024;
    }
    return native_->id > 0;
}

std::optional<NativeHandle> Process::native_handle() const {
    return native_->id > 0 ? std::optional<NativeHandle>(native_->id) : std::nullopt;
}

std::string Process::output() const { return read_from_start(native_->output.get()); }
std::string Process::errors() const { return read_from_start(native_->errors.get()); }

ProcessResult Process::wait() {
    close_input();
    while (running()) {
        stop_if_interrupted();
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    result_.output = output();
    result_.errors = errors();
    return result_;
}

} // namespace fernlight
