#pragma once

#include <mutex>
#include <utility>

namespace fernlight {

/// A value protected by a mutex. Keep each access short.
template <typename Contents>
class Guarded {
public:
    template <typename Use>
    auto with(const Use& use) {
        const std::scoped_lock lock(mutex_);
        return use(contents_);
    }

    /// Does nothing if another thread holds the mutex.
    template <typename Use>
    void try_with(const Use& use) {
        if (const std::unique_lock lock(mutex_, std::try_to_lock); lock) {
            use(contents_);
        }
    }

    Contents get() const {
        const std::scoped_lock lock(mutex_);
        return contents_;
    }

    void set(Contents value) {
        with([&](Contents& contents) { std::swap(contents, value); });
    }

    /// Returns the value, and replaces it with an empty one.
    Contents take() {
        return with([](Contents& contents) { return std::exchange(contents, Contents()); });
    }

private:
    mutable std::mutex mutex_;
    Contents contents_{};
};

} // namespace fernlight
