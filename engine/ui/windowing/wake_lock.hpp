#pragma once

#include <thread>

namespace fernlight::ui {

/// While it exists, the screens neither blank nor lock. It asks the desktop over D-Bus, and under X11 keeps
/// the server's own timer from running out. Both end with the process, however that ends. It never waits for
/// the bus.
class WakeLock {
public:
    WakeLock();

private:
    std::jthread thread_;
};

} // namespace fernlight::ui
