#pragma once

#include "editing/notices.hpp"

#include <functional>
#include <future>
#include <list>
#include <thread>

namespace fernlight {

/// Background work that must never be dropped, such as saving. Tasks run one at a time, in order.
class TaskQueue {
public:
    /// `done` is called from `update` if `work` succeeded; a failure becomes a notice.
    void add(std::function<void()> work, std::function<void()> done) {
        queue_.push_back({std::move(work), std::move(done), {}});
    }

    bool busy() const { return !queue_.empty(); }

    /// Call it every frame.
    void update(Notices& notices) {
        if (queue_.empty()) {
            return;
        }
        if (!queue_.front().running.valid()) {
            queue_.front().running = std::async(std::launch::async, queue_.front().work);
        }
        if (queue_.front().running.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return;
        }
        Task finished = std::move(queue_.front());
        queue_.pop_front();
        try {
            finished.running.get();
            finished.done();
        } catch (const std::exception& error) {
            notices.problem(Notices::Topic::file, error.what());
        }
    }

    /// Waits until every task has finished.
    void finish(Notices& notices) {
        for (update(notices); busy(); update(notices)) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }

private:
    struct Task {
        std::function<void()> work;
        std::function<void()> done;
        std::future<void> running;
    };

    std::list<Task> queue_;
};

} // namespace fernlight
