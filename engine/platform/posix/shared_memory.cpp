#include "platform/shared_memory.hpp"

#include "platform/posix/descriptor.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace fernlight {

struct SharedMemory::Native {
    posix::Descriptor file{memfd_create("fernlight", MFD_CLOEXEC)};
};

SharedMemory::SharedMemory(std::size_t bytes) : native_(std::make_unique<Native>()) {
    if (ftruncate(native_->file.get(), static_cast<off_t>(bytes)) != 0) {
        native_->file.reset();
    }
}

SharedMemory::~SharedMemory() = default;

std::optional<NativeHandle> SharedMemory::native_handle() const {
    return native_->file.is_open() ? std::optional<NativeHandle>(native_->file.get()) : std::nullopt;
}

} // namespace fernlight
