#pragma once

#include "platform/files.hpp"

#include <optional>
#include <vector>

namespace fernlight::gpu {

template <typename Item>
std::string_view raw_bytes(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

/// Bytes that are slow to make, kept between runs. Threads and processes may share a folder. It never fails:
/// what is damaged, or could not be written, is made again.
class DiskCache {
public:
    /// When the files pass `max_bytes`, the oldest go.
    explicit DiskCache(Path folder, std::size_t max_bytes = 64 * mebibyte)
        : folder_(std::move(folder)), max_bytes_(max_bytes) {}

    /// The one in the user's cache folder.
    static DiskCache of_user() { return DiskCache(cache_folder() / "shaders"); }

    /// `key` must hold all that the bytes depend on.
    std::optional<std::string> find(std::string_view key) const;
    void keep(std::string_view key, std::string_view bytes) const;

private:
    void trim() const;

    Path folder_;
    std::size_t max_bytes_;
};

/// Switches Mesa's own shader cache off if its disk is full. Mesa 22 maps a sparse file there, and the
/// first write to that ends the process with SIGBUS. Call it before Vulkan starts.
void guard_driver_cache();

} // namespace fernlight::gpu
