#pragma once

#include <thread>

namespace fernlight {

/// Keeps the screens from blanking or locking while it exists. The effect also ends if the process is killed.
/// It works on a thread of its own, so the caller never waits for the desktop.
class WakeLock {
public:
    /// `on_wayland` says whether the program's windows are on Wayland. Systems without Wayland ignore it.
    explicit WakeLock(bool on_wayland);

private:
    std::jthread thread_;
};

} // namespace fernlight
