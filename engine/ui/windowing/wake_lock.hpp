#pragma once

#include "platform/wake_lock.hpp"
#include "ui/windowing/window_system.hpp"

namespace fernlight::ui {

struct WakeLock : fernlight::WakeLock {
    WakeLock() : fernlight::WakeLock(on_wayland()) {}
};

} // namespace fernlight::ui
