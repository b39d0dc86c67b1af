#include "platform/clock.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>

namespace fernlight {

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

} // namespace fernlight
