// The parts of `FileLock` and `ScratchFolder` that depend on the system.

#include "platform/files.hpp"

#include "core/error.hpp"
#include "platform/posix/descriptor.hpp"
#include "platform/system_error.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cstdlib>

namespace fernlight {

struct FileLock::Native {
    posix::Descriptor file;
};

FileLock::FileLock(const Path& path) : native_(std::make_unique<Native>()) {
    native_->file.reset(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    held_ = flock(native_->file.get(), LOCK_EX | LOCK_NB) == 0;
}

FileLock::~FileLock() = default;

Path ScratchFolder::create() {
    std::string pattern = (std::filesystem::temp_directory_path() / "fernlight-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) {
        const std::error_code problem = last_system_error();
        fail_at({pattern}, "cannot make a scratch folder: {}", problem.message());
    }
    return pattern;
}

} // namespace fernlight
