#include "gpu/disk_cache.hpp"

#include "core/error.hpp"
#include "core/guarded.hpp"
#include "core/log.hpp"
#include "platform/standard_folders.hpp"

#include <algorithm>
#include <map>
#include <vector>

// A file's name is the digest of its key. The file holds the digest of the bytes, then the key, then the
// bytes.
namespace fernlight::gpu {
namespace {

constexpr std::size_t digest_letters = 16;

std::string digest_of(std::string_view bytes) {
    return fmt::format("{:0{}x}", std::hash<std::string_view>()(bytes), digest_letters);
}

/// The share of the cache's size that a process may write before it lists the folder again.
constexpr std::size_t write_budget_divisor = 8;

/// Counts `bytes` as written to `folder`. Returns true at this process's first write there, and whenever it
/// has written more than `budget` since it last returned true.
bool is_trim_due(const Path& folder, std::size_t bytes, std::size_t budget) {
    static Guarded<std::map<Path, std::size_t>> bytes_since_trim;
    return bytes_since_trim.with([&](std::map<Path, std::size_t>& by_folder) {
        const auto [entry, is_first] = by_folder.try_emplace(folder);
        std::size_t& written = entry->second;
        const bool is_due = is_first || written + bytes > budget;
        written = is_due ? 0 : written + bytes;
        return is_due;
    });
}

/// Removes the oldest files until the rest fit in `max_bytes`. That includes drafts that a killed process
/// left.
void trim_folder(const Path& folder, std::uintmax_t max_bytes) {
    struct File {
        std::filesystem::file_time_type written;
        std::uintmax_t size = 0;
        Path path;
    };
    std::vector<File> files;
    std::error_code problem; // Another process may remove a file at any moment.
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder)) {
        const std::filesystem::file_time_type written = entry.last_write_time(problem);
        if (const std::uintmax_t size = entry.file_size(problem); !problem) {
            files.push_back({written, size, entry.path()});
        }
    }
    std::ranges::sort(files, std::greater(), &File::written);
    std::uintmax_t total = 0;
    for (const File& file : files) {
        total += file.size;
        if (total > max_bytes) {
            std::filesystem::remove(file.path, problem);
        }
    }
}

} // namespace

DiskCache DiskCache::of_user() { return DiskCache(cache_folder() / "shaders"); }

std::optional<std::string> DiskCache::find(std::string_view key) const {
    try {
        const std::string file = read_file(folder_ / digest_of(key), max_bytes_);
        std::string bytes = file.substr(std::min(digest_letters + key.size(), file.size()));
        if (file.starts_with(digest_of(bytes).append(key))) {
            return bytes;
        }
    } catch (const Error& error) {
        log::debug(error.what());
    }
    return std::nullopt;
}

void DiskCache::keep(std::string_view key, std::string_view bytes) const {
    try {
        std::filesystem::create_directories(folder_);
        const std::string contents = digest_of(bytes).append(key).append(bytes);
        PendingFile file(folder_ / digest_of(key), PendingFile::AbandonedDrafts::ignore);
        file.append(contents);
        file.commit_unsynced();
        // A trim leaves room for the bytes that may be written before the next trim.
        if (const std::size_t budget = max_bytes_ / write_budget_divisor;
            is_trim_due(folder_, contents.size(), budget)) {
            trim_folder(folder_, max_bytes_ - budget);
        }
    } catch (const std::runtime_error& error) {
        log::debug(error.what());
    }
}

} // namespace fernlight::gpu
