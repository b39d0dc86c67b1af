#pragma once

#include "platform/interrupt.hpp"

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fernlight {

using Path = std::filesystem::path;

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
inline constexpr std::size_t max_text_bytes = 8 * mebibyte;

/// Reads a whole regular file. Throws if its size exceeds `max_bytes`.
std::string read_file(const Path& path, std::size_t max_bytes);

/// Reads up to `max_bytes` from the start of a regular file.
std::string read_file_start(const Path& path, std::size_t max_bytes);

/// Reads a file of at most `max_text_bytes`, and converts it with `decode_text`.
std::string read_text_file(const Path& path);

/// The extension in lower case, with the dot.
std::string extension_of(const Path& path);

/// Whether `path` names a regular file; false on any error.
bool is_file(const Path& path);

/// `stem` + `extension` in `folder`, with a number added if that name is taken.
Path unused_path(const Path& folder, std::string_view stem, std::string_view extension);

/// Turns a title into a file name without an extension: "My Fern" becomes `my-fern`.
std::string file_stem(std::string_view title);

/// Creates a folder and any missing parents. Throws if that fails.
void make_folder(const Path& folder);

/// Throws if writing `output` would replace one of `inputs`, even through a link or another name.
void require_not_an_input(const Path& output, const std::vector<Path>& inputs);

/// A file that is written atomically. Until `commit`, the bytes go to a draft: a hidden file in the same
/// folder, which the destructor removes. A write-protected file is never replaced.
class PendingFile {
public:
    /// What to do about drafts that a killed process left in the folder. To remove them, the constructor
    /// lists the folder, at most once a minute.
    enum class AbandonedDrafts : std::uint8_t { remove, ignore };

    explicit PendingFile(Path destination, AbandonedDrafts abandoned = AbandonedDrafts::remove);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// The draft's absolute path, for another program to write to.
    const Path& draft() const { return draft_; }
    void append(std::string_view bytes);
    void commit();
    /// Commits without waiting for the disk, so a power failure may damage the file.
    void commit_unsynced();

private:
    struct Native;

    void open_draft();
    [[noreturn]] void fail_with(std::error_code problem) const;

    Path name_;   ///< The destination as the user gave it.
    Path target_; ///< The destination with symbolic links resolved.
    Path draft_;
    std::unique_ptr<Native> native_;
    std::optional<ForcedExitCleanup> cleanup_;
};

/// Replaces `path` atomically.
void write_file(const Path& path, std::string_view bytes);

/// An exclusive lock on a file, which is created if necessary. The lock ends when this object is destroyed,
/// or when the process ends for any reason.
class FileLock {
public:
    explicit FileLock(const Path& path);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    /// False if the file could not be locked, usually because another `FileLock` holds it.
    bool held() const { return held_; }

private:
    struct Native;

    std::unique_ptr<Native> native_;
    bool held_ = false;
};

/// A new temporary folder. The destructor removes it with all its contents.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const Path& path() const { return path_; }
    Path operator/(const Path& name) const { return path_ / name; }

private:
    /// Creates a folder with an unused name, which only this user can read.
    static Path create();

    Path path_;
    ForcedExitCleanup cleanup_;
};

} // namespace fernlight
