#pragma once

#include "platform/native_handle.hpp"

#include <cstddef>
#include <memory>
#include <optional>

namespace fernlight {

/// A block of zero bytes that another process can map, such as a Wayland compositor.
class SharedMemory {
public:
    explicit SharedMemory(std::size_t bytes);
    ~SharedMemory();
    SharedMemory(const SharedMemory&) = delete;
    SharedMemory& operator=(const SharedMemory&) = delete;

    /// Absent if the memory could not be allocated.
    std::optional<NativeHandle> native_handle() const;

private:
    struct Native;
    std::unique_ptr<Native> native_;
};

} // namespace fernlight
