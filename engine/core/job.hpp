#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <optional>
#include <utility>

namespace fernlight {

/// Runs work in the background when only the newest request matters. One request runs at a time, and a new
/// request replaces the one that is waiting. Only the destructor blocks.
template <typename Result>
class Job {
public:
    void request(std::function<Result()> work) {
        waiting_ = std::move(work);
        start_if_idle();
    }

    bool busy() const { return running_.valid() || waiting_; }

    /// Returns the result of a finished request, once. Rethrows any exception from the work.
    std::optional<Result> poll() {
        if (!running_.valid() || running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return std::nullopt;
        }
        std::future<Result> finished = std::move(running_);
        start_if_idle();
        return finished.get();
    }

private:
    void start_if_idle() {
        if (waiting_ && !running_.valid()) {
            running_ = std::async(std::launch::async, std::exchange(waiting_, nullptr));
        }
    }

    std::future<Result> running_;
    std::function<Result()> waiting_;
};

} // namespace fernlight
