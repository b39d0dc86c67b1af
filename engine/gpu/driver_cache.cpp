#include "gpu/driver_cache.hpp"

#include "core/log.hpp"
#include "platform/environment.hpp"
#include "platform/files.hpp"
#include "platform/standard_folders.hpp"

#include <fmt/core.h>

#include <mutex>

namespace fernlight::gpu {
namespace {

/// The folder need not exist yet. The margin covers what Fernlight writes before the driver does.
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
            set_environment_variable("MESA_SHADER_CACHE_DISABLE", "true");
        }
    });
}

} // namespace fernlight::gpu
