#include "core/files.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/system.hpp"
#include "core/text.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <fstream>

namespace fernlight {

namespace fs = std::filesystem;

namespace {

/// As the XDG base directory specification asks, a relative path in the variable does not count.
Path own_folder(const char* variable, const char* within_home) {
    const Path chosen = environment_variable(variable);
    Path folder =
        (chosen.is_absolute() ? chosen : Path(environment_variable("HOME")) / within_home) / "fernlight";
    std::error_code reported_by_writing;
    fs::create_directories(folder, reported_by_writing);
    return folder;
}

} // namespace

std::string read_file(const Path& path, std::size_t max_bytes) {
    std::error_code problem;
    if (const std::uintmax_t size = fs::file_size(path, problem); !problem && size > max_bytes) {
        fail_at({path.string()}, "the file is larger than the limit of {} MiB for its type",
                max_bytes / mebibyte);
    }
    return read_file_start(path, max_bytes);
}

std::string read_file_start(const Path& path, std::size_t max_bytes) {
    const Location where{path.string()};
    std::error_code problem;
    const fs::file_status status = fs::status(path, problem);
    if (problem) {
        fail_at(where, "cannot read: {}", problem.message());
    }
    if (!fs::is_regular_file(status)) {
        fail_at(where, "cannot read: this is {}",
                fs::is_directory(status) ? "a folder" : "not a regular file");
    }
    const std::uintmax_t size = std::min<std::uintmax_t>(fs::file_size(path, problem), max_bytes);
    std::ifstream stream(path, std::ios::binary);
    if (problem || !stream) {
        fail_at(where, "cannot read: {}", last_system_error());
    }
    std::string bytes(size, '\0');
    stream.read(bytes.data(), static_cast<std::streamsize>(size));
    if (stream.bad()) {
        fail_at(where, "cannot read: {}", last_system_error());
    }
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

std::string read_text_file(const Path& path) {
    return blaming({path.string()}, [&] { return decode_text(read_file(path, max_text_bytes)); });
}

std::string extension_of(const Path& path) { return lowercase(path.extension().string()); }

bool is_file(const Path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

Path unused_path(const Path& folder, std::string_view stem, std::string_view extension) {
    Path path = folder / fmt::format("{}{}", stem, extension);
    std::error_code ignored;
    for (int number = 2; fs::exists(path, ignored); ++number) {
        path = folder / fmt::format("{}-{}{}", stem, number, extension);
    }
    return path;
}

Path state_folder() { return own_folder("XDG_STATE_HOME", ".local/state"); }

Path cache_folder() { return own_folder("XDG_CACHE_HOME", ".cache"); }

PendingFile::PendingFile(Path destination) : name_(std::move(destination)) {
    std::error_code problem;
    target_ = fs::weakly_canonical(fs::absolute(name_, problem), problem);
    if (problem) {
        fail_at({name_.string()}, "cannot write: {}", problem.message());
    }
    struct stat existing{};
    const bool replaces = stat(target_.c_str(), &existing) == 0;
    if (replaces && !S_ISREG(existing.st_mode)) {
        fail_at({name_.string()}, "cannot write: a folder or a device has this name");
    }
    static std::atomic<unsigned> drafts{0};
    do {
        draft_ = target_.parent_path() / fmt::format(".fernlight-{}-{}.part", getpid(), drafts++);
        descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0) {
        fail_with_errno();
    }
    if (replaces) {
        fchmod(descriptor_, (existing.st_mode & 0777U) | S_IWUSR);
    }
}

PendingFile::~PendingFile() {
    close(descriptor_);
    unlink(draft_.c_str());
}

void PendingFile::append(std::string_view bytes) {
    if (!write_all(descriptor_, bytes)) {
        fail_with_errno();
    }
}

void PendingFile::commit() {
    if (fsync(descriptor_) != 0) {
        fail_with_errno();
    }
    commit_unsynced();
}

void PendingFile::commit_unsynced() {
    if (rename(draft_.c_str(), target_.c_str()) != 0) {
        fail_with_errno();
    }
}

void PendingFile::fail_with_errno() const {
    const std::string cause = errno == ENOENT ? "its folder does not exist" : last_system_error();
    fail_at({name_.string()}, "cannot write: {}", cause);
}

void write_file(const Path& path, std::string_view bytes) {
    PendingFile file(path);
    file.append(bytes);
    file.commit();
}

FileLock::FileLock(const Path& path)
    : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)),
      held_(flock(descriptor_, LOCK_EX | LOCK_NB) == 0) {}

FileLock::~FileLock() { close(descriptor_); }

ScratchFolder::ScratchFolder() {
    std::string pattern = (fs::temp_directory_path() / "fernlight-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) {
        fail_at({pattern}, "cannot make a scratch folder: {}", last_system_error());
    }
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace fernlight
