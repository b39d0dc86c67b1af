#pragma once

#include "core/job.hpp"
#include "core/stopwatch.hpp"
#include "editing/notices.hpp"
#include "gpu/kernel.hpp"
#include "render/shader_folder/shader_folder.hpp"

#include <atomic>
#include <memory>
#include <optional>

namespace fernlight {

/// Recompiles a kernel library in the background from the user's shader folder: at the start, and whenever a
/// shader there changes. If any shader fails to compile, all the old kernels stay.
class ShaderReloader {
public:
    explicit ShaderReloader(std::optional<Path> folder);

    /// Call it every frame. Returns whether `kernels` was replaced.
    bool update(gpu::KernelLibrary& kernels, Notices& notices);

private:
    /// Reads the folder in the background, a few times a second. Returns a snapshot once for each change.
    std::optional<ShaderFolder> changed_snapshot();

    std::optional<Path> folder_;
    std::shared_ptr<std::atomic<int>> unannounced_warnings_ = std::make_shared<std::atomic<int>>(0);
    std::shared_ptr<ShaderWarnings> warnings_;
    std::optional<ShaderFolder> last_read_;
    std::optional<ShaderFolder> last_compiled_;
    Stopwatch since_read_;
    Job<ShaderFolder> read_;
    Job<gpu::KernelLibrary> compile_;
};

} // namespace fernlight
