#include "platform/shared_library.hpp"

#include "core/error.hpp"

#include <dlfcn.h>

namespace fernlight {

// RTLD_NODELETE keeps the code in memory, because many libraries leave threads or exit handlers behind.
// An empty name would open the program itself.
SharedLibrary::SharedLibrary(const std::filesystem::path& file)
    : file_(file.string()),
      handle_(file.empty() ? nullptr : dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE)) {
    if (handle_ == nullptr) {
        const char* reported = file.empty() ? "its name is empty" : dlerror();
        std::string_view cause = reported != nullptr ? reported : "the system gives no cause";
        if (const std::string prefix = file_ + ": "; cause.starts_with(prefix)) {
            cause.remove_prefix(prefix.size());
        }
        fail_at({file_}, "cannot load the library: {}", cause);
    }
}

SharedLibrary::~SharedLibrary() { dlclose(handle_); }

void* SharedLibrary::address_of(const char* name) const {
    void* address = dlsym(handle_, name);
    if (address == nullptr) {
        fail_at({file_}, "the library has no function '{}'", name);
    }
    return address;
}

} // namespace fernlight
