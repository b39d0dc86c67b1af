#include "platform/system.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <mutex>
#include <system_error>

namespace fernlight {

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

bool write_to_pipe(int descriptor, std::string_view bytes, const std::function<bool()>& patient) {
    fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) | O_NONBLOCK);
    fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);
    while (!bytes.empty()) {
        if (const ssize_t written = write(descriptor, bytes.data(), bytes.size()); written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if ((errno != EAGAIN && errno != EINTR) || !patient()) {
            return false;
        } else {
            pollfd room{descriptor, POLLOUT, 0};
            poll(&room, 1, 50);
        }
    }
    return true;
}

bool readable_within(int descriptor, double seconds) {
    pollfd input{descriptor, POLLIN, 0};
    return poll(&input, 1, static_cast<int>(1000 * seconds)) > 0;
}

bool stdout_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

bool stderr_is_terminal() { return isatty(STDERR_FILENO) != 0; }

int usable_cores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

std::size_t resident_bytes() {
    std::size_t all_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void prefer_huge_pages(void* start, std::size_t bytes) {
    if (std::align(static_cast<std::size_t>(sysconf(_SC_PAGESIZE)), 1, start, bytes) != nullptr) {
        madvise(start, bytes, MADV_HUGEPAGE);
    }
}

double steady_seconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

bool sleep_unless_stopped(const std::stop_token& stop, double seconds) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, std::chrono::duration<double>(seconds),
                                           [] { return false; });
    return !stop.stop_requested();
}

void lower_thread_priority() {
    constexpr int niceness = 15;
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), niceness);
}

} // namespace fernlight
