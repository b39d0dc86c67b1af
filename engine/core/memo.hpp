#pragma once

#include <algorithm>
#include <deque>
#include <mutex>

namespace fernlight {

/// Remembers the last two results of a function. Threads may share it, and none waits for another's work.
template <typename Key, typename Result>
class Memo {
public:
    template <typename Compute>
    Result get(const Key& key, const Compute& compute) const {
        std::unique_lock lock(mutex_);
        if (const auto found = std::ranges::find(kept_, key, &Kept::first); found != kept_.end()) {
            std::rotate(kept_.begin(), found, std::next(found));
            return kept_.front().second;
        }
        lock.unlock();
        Result result = compute();
        lock.lock();
        kept_.emplace_front(key, result);
        if (kept_.size() > 2) {
            kept_.pop_back();
        }
        return result;
    }

private:
    using Kept = std::pair<Key, Result>;

    mutable std::mutex mutex_;
    mutable std::deque<Kept> kept_;
};

} // namespace fernlight
