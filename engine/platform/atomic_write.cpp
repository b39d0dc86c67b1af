// `PendingFile` and `write_file` of platform/files.hpp.

#include "core/error.hpp"
#include "core/guarded.hpp"
#include "core/stopwatch.hpp"
#include "platform/files.hpp"
#include "platform/system.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <map>
#include <utility>

namespace fernlight {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view draft_prefix = ".fernlight-";
constexpr std::string_view draft_suffix = ".part";
/// A film of numbered frames must not search its folder for old drafts at each of them.
constexpr double seconds_between_looks = 60;

/// What a draft's name ends with on this machine.
std::string own_draft_suffix() {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    return fmt::format("@{}{}", file_stem(host.data()), draft_suffix);
}

/// A draft is locked for as long as its process lives. Not every network drive shares locks, so the draft of
/// another machine must also be a day old.
bool is_abandoned_draft(const fs::directory_entry& item) {
    const std::string name = item.path().filename().string();
    std::error_code ignored;
    if (!name.starts_with(draft_prefix) || !name.ends_with(draft_suffix) ||
        !fs::is_regular_file(item.symlink_status(ignored))) {
        return false;
    }
    const bool is_foreign = name.find('@') != std::string::npos && !name.ends_with(own_draft_suffix());
    return !is_foreign ||
           fs::file_time_type::clock::now() - item.last_write_time(ignored) > std::chrono::hours(24);
}

void remove_abandoned_drafts(const Path& folder) {
    static Guarded<std::map<Path, Stopwatch>> looks;
    const bool is_due = looks.with([&](std::map<Path, Stopwatch>& since) {
        std::erase_if(since, [](const auto& look) { return look.second.seconds() > seconds_between_looks; });
        return since.try_emplace(folder).second;
    });
    if (!is_due) {
        return;
    }
    std::error_code ignored;
    for (fs::directory_iterator item(folder, ignored); item != fs::directory_iterator();
         item.increment(ignored)) {
        const int draft = is_abandoned_draft(*item) ? open(item->path().c_str(), O_WRONLY | O_CLOEXEC) : -1;
        if (draft >= 0) {
            if (flock(draft, LOCK_EX | LOCK_NB) == 0) {
                unlink(item->path().c_str());
            }
            close(draft);
        }
    }
}

} // namespace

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
    // The mode counts for root too, whom nothing else stops.
    if (replaces &&
        ((existing.st_mode & 0222U) == 0 || (access(target_.c_str(), W_OK) != 0 && errno == EACCES))) {
        fail_at({name_.string()}, "cannot write: the file is write-protected");
    }
    remove_abandoned_drafts(target_.parent_path());
    open_draft();
    cleanup_.emplace([draft = draft_] { unlink(draft.c_str()); });
    if (replaces) {
        fchmod(descriptor_, (existing.st_mode & 0777U) | S_IWUSR);
    }
}

void PendingFile::open_draft() {
    static std::atomic<unsigned> drafts{0};
    while (descriptor_ < 0) {
        draft_ = target_.parent_path() /
                 fmt::format("{}{}-{}{}", draft_prefix, getpid(), drafts++, own_draft_suffix());
        descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor_ < 0 && errno != EEXIST) {
            fail_with_errno();
        }
        // Until it is locked, another process may take it for an abandoned one.
        if (descriptor_ >= 0 && flock(descriptor_, LOCK_EX) == 0 && !is_file(draft_)) {
            close(std::exchange(descriptor_, -1));
        }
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

} // namespace fernlight
