#pragma once

#include "core/job.hpp"
#include "core/stopwatch.hpp"
#include "platform/files.hpp"

#include <map>
#include <vector>

namespace fernlight {

/// A file's modification time and size. A missing file has a distinct stamp.
using FileStamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
FileStamp stamp_of(const Path& file);

/// Detects when files are written, replaced, created or removed. It polls by name in the background, several
/// times a second, so it works with editors that save by renaming and on network drives.
class FileWatch {
public:
    /// Sets the files to watch. A new file is compared with its state at the next poll; the others keep their
    /// last state.
    void watch(const std::vector<Path>& files) { files_ = files; }

    /// Returns true once after each change, when the file has stopped changing. Call it every frame.
    bool changed();

private:
    using Stamps = std::map<Path, FileStamp>;

    static Stamps read_stamps(const std::vector<Path>& files);

    std::vector<Path> files_;
    Stamps stamps_;
    bool changing_ = false;
    Job<Stamps> poll_job_;
    Stopwatch since_poll_;
};

} // namespace fernlight
