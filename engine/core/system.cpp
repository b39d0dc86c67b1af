#include "core/system.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

namespace fernlight {
namespace {

std::atomic<int> caught_signal{0};

extern "C" void note_signal(int number) { caught_signal = number; }

} // namespace

std::string environment_variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::string last_system_error() { return std::generic_category().message(errno); }

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool stderr_is_terminal() { return isatty(STDERR_FILENO) != 0; }

int usable_cores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void lower_thread_priority() {
    constexpr int niceness = 15;
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), niceness);
}

void catch_interrupts() {
    std::signal(SIGINT, note_signal);
    std::signal(SIGTERM, note_signal);
    if (std::signal(SIGHUP, note_signal) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN); // Started by nohup.
    }
    std::signal(SIGPIPE, SIG_IGN);
}

bool interrupt_requested() { return caught_signal != 0; }

void stop_if_interrupted() {
    if (interrupt_requested()) {
        throw Interrupted();
    }
}

void exit_by_interrupt() {
    const int number = caught_signal;
    std::signal(number, SIG_DFL);
    std::raise(number);
    std::_Exit(128 + number);
}

} // namespace fernlight
