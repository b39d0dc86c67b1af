#pragma once

#include "editing/file_watch.hpp"
#include "editing/notices.hpp"
#include "gpu/kernel.hpp"

namespace fernlight {

/// Recompiles a library in the background from a folder of shaders: at the start, and when the folder
/// changes. If any shader fails, all the old ones stay.
class ShaderReloader {
public:
    explicit ShaderReloader(std::optional<Path> folder);

    /// Call it every frame. Returns whether `kernels` was replaced.
    bool update(gpu::KernelLibrary& kernels, Notices& notices);

private:
    std::optional<Path> folder_;
    bool stale_;
    FileWatch watch_;
    Job<gpu::KernelLibrary> compile_;
};

} // namespace fernlight
