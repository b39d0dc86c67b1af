// `PendingFile` of platform/files.hpp.

#include "core/error.hpp"
#include "core/guarded.hpp"
#include "core/stopwatch.hpp"
#include "platform/files.hpp"
#include "platform/posix/descriptor.hpp"
#include "platform/system_error.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <map>
#include <utility>

namespace fernlight {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view draft_prefix = ".fernlight-";
constexpr std::string_view draft_suffix = ".part";
/// A sequence of numbered frames must not search its folder for abandoned drafts at every frame.
constexpr double seconds_between_searches = 60;

/// The end of a draft's name on this machine. It includes the host name.
std::string own_draft_suffix() {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    return fmt::format("@{}{}", file_stem(host.data()), draft_suffix);
}

/// A draft stays locked while its process runs, and the caller checks that lock. Some network drives do not
/// share locks, so a draft from another machine must also be a day old.
bool may_be_abandoned_draft(const fs::directory_entry& item) {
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
    static Guarded<std::map<Path, Stopwatch>> searches;
    const bool is_due = searches.with([&](std::map<Path, Stopwatch>& since) {
        std::erase_if(since,
                      [](const auto& last) { return last.second.seconds() > seconds_between_searches; });
        return since.try_emplace(folder).second;
    });
    if (!is_due) {
        return;
    }
    std::error_code ignored;
    for (fs::directory_iterator item(folder, ignored); item != fs::directory_iterator();
         item.increment(ignored)) {
        const posix::Descriptor draft(
            may_be_abandoned_draft(*item) ? open(item->path().c_str(), O_WRONLY | O_CLOEXEC) : -1);
        if (draft.is_open() && flock(draft.get(), LOCK_EX | LOCK_NB) == 0) {
            unlink(item->path().c_str());
        }
    }
}

} // namespace

struct PendingFile::Native {
    posix::Descriptor draft;
};

PendingFile::PendingFile(Path destination, AbandonedDrafts abandoned)
    : name_(std::move(destination)), native_(std::make_unique<Native>()) {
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
    // Check the mode too, because `access` lets root write to any file.
    if (replaces &&
        ((existing.st_mode & 0222U) == 0 || (access(target_.c_str(), W_OK) != 0 && errno == EACCES))) {
        fail_at({name_.string()}, "cannot write: the file is write-protected");
    }
    if (abandoned == AbandonedDrafts::remove) {
        remove_abandoned_drafts(target_.parent_path());
    }
    open_draft();
    cleanup_.emplace([draft = draft_] { unlink(draft.c_str()); });
    if (replaces) {
        fchmod(native_->draft.get(), (existing.st_mode & 0777U) | S_IWUSR);
    }
}

void PendingFile::open_draft() {
    static std::atomic<unsigned> drafts{0};
    posix::Descriptor& file = native_->draft;
    while (!file.is_open()) {
        draft_ = target_.parent_path() /
                 fmt::format("{}{}-{}{}", draft_prefix, getpid(), drafts++, own_draft_suffix());
        file.reset(open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
        if (!file.is_open() && errno != EEXIST) {
            fail_with(last_system_error());
        }
        // Before the draft was locked, another process may have removed it as abandoned.
        if (file.is_open() && flock(file.get(), LOCK_EX) == 0 && !is_file(draft_)) {
            file.reset();
        }
    }
}

PendingFile::~PendingFile() {
    native_->draft.reset();
    unlink(draft_.c_str());
}

void PendingFile::append(std::string_view bytes) {
    if (const std::error_code problem = posix::write_all(native_->draft.get(), bytes)) {
        fail_with(problem);
    }
}

void PendingFile::commit() {
    if (fsync(native_->draft.get()) != 0) {
        fail_with(last_system_error());
    }
    commit_unsynced();
}

void PendingFile::commit_unsynced() {
    if (rename(draft_.c_str(), target_.c_str()) != 0) {
        fail_with(last_system_error());
    }
}

void PendingFile::fail_with(std::error_code problem) const {
    fail_at({name_.string()}, "cannot write: {}",
            problem == std::errc::no_such_file_or_directory ? "its folder does not exist"
                                                            : problem.message());
}

} // namespace fernlight
