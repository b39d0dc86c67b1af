#include "gpu/disk_cache.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "platform/system.hpp"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <vector>

// A file is named by the digest of its key. It holds the digest of its bytes, the key, and the bytes.
namespace fernlight::gpu {
namespace {

constexpr std::size_t digest_letters = 16;

std::string digest_of(std::string_view bytes) {
    return fmt::format("{:0{}x}", std::hash<std::string_view>()(bytes), digest_letters);
}

Path mesa_cache_folder() {
    for (const char* variable : {"MESA_SHADER_CACHE_DIR", "MESA_GLSL_CACHE_DIR", "XDG_CACHE_HOME"}) {
        if (const Path folder = environment_variable(variable); !folder.empty()) {
            return folder / "mesa_shader_cache";
        }
    }
    return Path(environment_variable("HOME")) / ".cache/mesa_shader_cache";
}

/// The folder need not exist yet. The margin is for what this run writes before the driver does.
bool is_nearly_full(const Path& folder) {
    constexpr std::uintmax_t margin = 8 * mebibyte;
    std::error_code problem;
    for (Path path = absolute(folder, problem); path.has_relative_path(); path = path.parent_path()) {
        if (const std::filesystem::space_info disk = space(path, problem); !problem) {
            return disk.capacity > 0 && disk.available < margin;
        }
    }
    return false;
}

} // namespace

void guard_driver_cache() {
    static std::once_flag once;
    std::call_once(once, [] {
        if (const Path folder = mesa_cache_folder(); is_nearly_full(folder)) {
            log::debug(
                fmt::format("the disk of {} is full, so the driver keeps no shaders", folder.string()));
            setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
        }
    });
}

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
        PendingFile file(folder_ / digest_of(key));
        file.append(digest_of(bytes).append(key).append(bytes));
        file.commit_unsynced();
        trim();
    } catch (const std::runtime_error& error) {
        log::debug(error.what());
    }
}

void DiskCache::trim() const {
    std::vector<std::pair<std::filesystem::file_time_type, std::filesystem::directory_entry>> files;
    for (const std::filesystem::directory_entry& file : std::filesystem::directory_iterator(folder_)) {
        files.emplace_back(file.last_write_time(), file);
    }
    std::ranges::sort(files, std::greater());
    std::uintmax_t total = 0;
    for (const auto& [written, file] : files) {
        total += file.file_size();
        if (total > max_bytes_) {
            std::filesystem::remove(file);
        }
    }
}

} // namespace fernlight::gpu
