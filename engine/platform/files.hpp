#pragma once

#include "platform/interrupt.hpp"

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fernlight {

using Path = std::filesystem::path;

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
inline constexpr std::size_t max_text_bytes = 8 * mebibyte;

/// The whole of a regular file, which may hold at most `max_bytes`.
std::string read_file(const Path& path, std::size_t max_bytes);

/// Up to `max_bytes` of a regular file.
std::string read_file_start(const Path& path, std::size_t max_bytes);

/// A file of at most `max_text_bytes`, through `decode_text`.
std::string read_text_file(const Path& path);

/// In lower case, with the dot.
std::string extension_of(const Path& path);

/// Whether `path` names a regular file; false on any error.
bool is_file(const Path& path);

/// `stem` + `extension` in `folder`, with a number added if that name is taken.
Path unused_path(const Path& folder, std::string_view stem, std::string_view extension);

/// A title as the stem of a file name.
std::string file_stem(std::string_view title);

/// Makes a folder and those above it, if need be, or fails with the cause.
void make_folder(const Path& folder);

/// Fails if writing `output` would replace one of `inputs`, under whatever name.
void require_not_an_input(const Path& output, const std::vector<Path>& inputs);

/// Where the user's unsaved work is kept. It is made if that is possible.
Path state_folder();

/// Where files that can be made again are kept. It is made if need be.
Path cache_folder();

/// A file that appears under its name whole or not at all. Until `commit`, it has a hidden name in the same
/// folder, and is removed if this object dies; or, if the process is killed, by a later write in that folder.
/// It never replaces a write-protected file.
class PendingFile {
public:
    explicit PendingFile(Path destination);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// The hidden name, absolute, for another program to write to.
    const Path& draft() const { return draft_; }
    void append(std::string_view bytes);
    void commit();
    /// Does not wait for the disk, so a loss of power may damage the file.
    void commit_unsynced();

private:
    void open_draft();
    [[noreturn]] void fail_with_errno() const;

    Path name_;   ///< As the user gave it.
    Path target_; ///< With symbolic links followed.
    Path draft_;
    int descriptor_ = -1;
    std::optional<ForcedExitCleanup> cleanup_;
};

/// Replaces `path` atomically.
void write_file(const Path& path, std::string_view bytes);

/// A claim on a file, which is made if need be. It ends with this object, or with the process however that
/// ends.
class FileLock {
public:
    explicit FileLock(const Path& path);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    /// False if another has it.
    bool held() const { return held_; }

private:
    int descriptor_;
    bool held_;
};

/// A new folder for scratch files, removed with all it holds when this object dies.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const Path& path() const { return path_; }
    Path operator/(const Path& name) const { return path_ / name; }

private:
    Path path_;
    std::optional<ForcedExitCleanup> cleanup_;
};

} // namespace fernlight
