#pragma once

#include <mutex>
#include <utility>

namespace fernlight {

/// A value that threads share. Whoever holds it does so only for a moment.
template <typename Held>
class Guarded {
public:
    template <typename Use>
    auto with(const Use& use) {
        const std::scoped_lock lock(mutex_);
        return use(held_);
    }

    /// Does nothing if another thread holds it.
    template <typename Use>
    void with_if_free(const Use& use) {
        if (const std::unique_lock lock(mutex_, std::try_to_lock); lock) {
            use(held_);
        }
    }

    Held get() const {
        const std::scoped_lock lock(mutex_);
        return held_;
    }

    void set(Held value) {
        with([&](Held& held) { std::swap(held, value); });
    }

    /// Leaves it empty.
    Held take() {
        return with([](Held& held) { return std::exchange(held, Held()); });
    }

private:
    mutable std::mutex mutex_;
    Held held_{};
};

} // namespace fernlight
