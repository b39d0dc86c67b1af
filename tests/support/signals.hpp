#pragma once

#include "platform/process.hpp"

#include <csignal>

namespace fernlight::test {

/// Sends a POSIX signal to a child process, unless the child has already ended.
inline void send_signal(const Process& process, int number) {
    if (const std::optional<NativeHandle> id = process.native_handle()) {
        kill(static_cast<pid_t>(*id), number);
    }
}

} // namespace fernlight::test
