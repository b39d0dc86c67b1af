#pragma once

#include "core/job.hpp"
#include "core/stopwatch.hpp"
#include "platform/files.hpp"

#include <map>
#include <vector>

namespace fernlight {

/// When a file was last written, and its size. A missing file has a stamp of its own.
using FileStamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
FileStamp stamp_of(const Path& file);

/// Notices when files are written, replaced, made or removed. It looks a few times a second, in the
/// background, by name: so it also follows an editor that saves by renaming, and works on network drives.
class FileWatch {
public:
    /// Starts from the state that the files are in at the next look. Files already watched keep their state.
    void watch(const std::vector<Path>& files) { files_ = files; }

    /// True once after each change, when the file has stopped changing. Call it every frame.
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
