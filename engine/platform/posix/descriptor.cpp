#include "platform/posix/descriptor.hpp"

#include "platform/system_error.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace fernlight::posix {

void Descriptor::reset(int number) {
    if (const int old = std::exchange(number_, number); old >= 0) {
        close(old);
    }
}

std::error_code write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            return last_system_error();
        }
    }
    return {};
}

bool write_to_pipe(int descriptor, std::string_view bytes, const std::function<bool()>& keep_waiting) {
    fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) | O_NONBLOCK);
    fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);
    while (!bytes.empty()) {
        if (const ssize_t written = write(descriptor, bytes.data(), bytes.size()); written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if ((errno != EAGAIN && errno != EINTR) || !keep_waiting()) {
            return false;
        } else {
            pollfd room{descriptor, POLLOUT, 0};
            poll(&room, 1, 50);
        }
    }
    return true;
}

bool readable_within(int descriptor, double seconds) {
    pollfd input{descriptor, POLLIN, 0};
    return poll(&input, 1, static_cast<int>(1000 * seconds)) > 0;
}

} // namespace fernlight::posix
