#pragma once

#include "platform/files.hpp"

#include <optional>
#include <vector>

namespace fernlight::gpu {

template <typename Item>
std::string_view raw_bytes(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

/// Keeps data that is slow to compute between runs. Threads and processes may share a folder. It never throws
/// for a disk problem: an entry that is damaged or could not be written is just missing.
class DiskCache {
public:
    /// The oldest files are removed to keep the folder within `max_bytes`. A process lists the folder only at
    /// its first write and after each eighth of `max_bytes` that it writes, so each other process that writes
    /// at the same time can add up to that eighth.
    explicit DiskCache(Path folder, std::size_t max_bytes = 64 * mebibyte)
        : folder_(std::move(folder)), max_bytes_(max_bytes) {}

    /// The cache in the user's cache folder.
    static DiskCache of_user();

    /// `key` must include everything that the bytes depend on.
    std::optional<std::string> find(std::string_view key) const;
    void keep(std::string_view key, std::string_view bytes) const;

private:
    Path folder_;
    std::size_t max_bytes_;
};

} // namespace fernlight::gpu
