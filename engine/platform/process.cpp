#include "platform/process.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/interrupt.hpp"
#include "platform/system.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <thread>
#include <utility>

namespace fernlight {
namespace {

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

Process::Process(std::vector<std::string> arguments, std::vector<std::string> variables, Stdout output)
    // What is kept goes to files in memory, which cannot fill up and block it as pipes can.
    : errors_(memfd_create("errors", MFD_CLOEXEC)) {
    std::array<int, 2> output_ends{-1, -1};
    if (output == Stdout::kept) {
        output_ends[0] = memfd_create("output", MFD_CLOEXEC);
        output_ends[1] = fcntl(output_ends[0], F_DUPFD_CLOEXEC, 0);
    } else if (output == Stdout::inherited) {
        output_ends[1] = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    } else if (pipe2(output_ends.data(), O_CLOEXEC) != 0) {
        output_ends = {-1, -1};
    }
    output_ = output_ends[0];
    std::array<int, 2> pipe_ends{-1, -1};
    int problem = output_ends[1] < 0 || errors_ < 0 || pipe2(pipe_ends.data(), O_CLOEXEC) != 0 ? errno : 0;
    input_ = pipe_ends[1];
    if (problem == 0) {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, pipe_ends[0], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, output_ends[1], STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, errors_, STDERR_FILENO);
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        inherit_environment(variables);
        problem = posix_spawnp(&id_, arguments.front().c_str(), &actions, &attributes,
                               null_terminated(arguments).data(), null_terminated(variables).data());
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        close(pipe_ends[0]);
    }
    close(output_ends[1]);
    if (problem != 0) {
        close_descriptors();
        fail("cannot start {}: {}", arguments.front(), std::generic_category().message(problem));
    }
    killer_.emplace([id = id_] { kill(id, SIGKILL); });
}

Process::~Process() {
    killer_.reset();
    if (id_ > 0) {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    close_descriptors();
}

void Process::close_descriptors() {
    for (int* descriptor : {&input_, &output_, &errors_}) {
        if (*descriptor >= 0) {
            close(std::exchange(*descriptor, -1));
        }
    }
}

bool Process::feed(std::string_view bytes) const { return write_all(input_, bytes); }

bool Process::feed(std::string_view bytes, const std::function<bool()>& patient) const {
    return write_to_pipe(input_, bytes, patient);
}

bool Process::read(std::string& bytes, double seconds) const {
    if (!readable_within(output_, seconds)) {
        return true;
    }
    std::array<char, 16384> block{};
    const ssize_t count = ::read(output_, block.data(), block.size());
    bytes.append(block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    return count > 0 || (count < 0 && errno == EINTR);
}

void Process::close_input() {
    if (input_ >= 0) {
        close(std::exchange(input_, -1));
    }
}

void Process::send_signal(int number) const {
    if (id_ > 0) {
        kill(id_, number);
    }
}

bool Process::running() {
    int status = 0;
    rusage usage{};
    if (id_ > 0 && wait4(id_, &status, WNOHANG, &usage) != 0) {
        id_ = -1;
        killer_.reset();
        result_.status = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
        result_.peak_memory = static_cast<std::size_t>(usage.ru_maxrss) * 1024;
    }
    return id_ > 0;
}

std::string Process::output() const { return read_from_start(output_); }
std::string Process::errors() const { return read_from_start(errors_); }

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

std::vector<std::string> ffmpeg_command(std::string_view purpose, std::string_view options) {
    const std::optional<Path> program = find_program("ffmpeg");
    if (!program) {
        fail("{} needs ffmpeg, which is not in PATH; install it", purpose);
    }
    std::vector<std::string> command{program->string(), "-hide_banner", "-loglevel", "error"};
    append_words(command, options);
    return command;
}

void append_words(std::vector<std::string>& command, std::string_view options) {
    for (const std::string_view word : split_words(options)) {
        command.emplace_back(word);
    }
}

} // namespace fernlight
