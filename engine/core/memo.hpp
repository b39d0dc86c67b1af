#pragma once

#include <algorithm>
#include <deque>
#include <mutex>

namespace fernlight {

/// Caches the two most recently used results of a function. It is thread-safe, and a thread never waits for
/// another thread's computation.
template <typename Key, typename Result>
class Memo {
public:
    template <typename Compute>
    Result get(const Key& key, const Compute& compute) const {
        std::unique_lock lock(mutex_);
        if (const auto found = std::ranges::find(entries_, key, &Entry::first); found != entries_.end()) {
            std::rotate(entries_.begin(), found, std::next(found));
            return entries_.front().second;
        }
        lock.unlock();
        Result result = compute();
        lock.lock();
        entries_.emplace_front(key, result);
        if (entries_.size() > 2) {
            entries_.pop_back();
        }
        return result;
    }

private:
    using Entry = std::pair<Key, Result>;

    mutable std::mutex mutex_;
    mutable std::deque<Entry> entries_;
};

} // namespace fernlight
