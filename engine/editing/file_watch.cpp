#include "editing/file_watch.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

FileStamp stamp_of(const Path& file) {
    std::error_code missing;
    return {std::filesystem::last_write_time(file, missing), std::filesystem::file_size(file, missing)};
}

FileWatch::Stamps FileWatch::read_stamps(const std::vector<Path>& files) {
    Stamps stamps;
    for (const Path& file : files) {
        stamps[file] = stamp_of(file);
    }
    return stamps;
}

bool FileWatch::changed() {
    constexpr double poll_seconds = 0.1;
    const bool has_new_file =
        std::ranges::any_of(files_, [&](const Path& file) { return !stamps_.contains(file); });
    if (!files_.empty() && !poll_job_.busy() && (has_new_file || since_poll_.seconds() > poll_seconds)) {
        since_poll_.lap();
        poll_job_.request([files = files_] { return read_stamps(files); });
    }
    std::optional<Stamps> fresh = poll_job_.poll();
    if (!fresh) {
        return false;
    }
    const bool differs = std::ranges::any_of(*fresh, [&](const auto& file) {
        const auto known = stamps_.find(file.first);
        return known != stamps_.end() && known->second != file.second;
    });
    stamps_ = std::move(*fresh);
    return std::exchange(changing_, differs) && !differs;
}

} // namespace fernlight
