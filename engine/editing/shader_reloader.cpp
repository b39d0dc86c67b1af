#include "editing/shader_reloader.hpp"

#include "render/shaders.hpp"

#include <utility>

namespace fernlight {

ShaderReloader::ShaderReloader(std::optional<Path> folder)
    : folder_(std::move(folder)), stale_(folder_.has_value()) {
    if (folder_) {
        watch_.watch(shader_files(*folder_));
    }
}

bool ShaderReloader::update(gpu::KernelLibrary& kernels, Notices& notices) {
    if (watch_.changed() || std::exchange(stale_, false)) {
        compile_.request(
            [current = kernels, folder = folder_] { return current.recompiled(shader_sources(folder)); });
    }
    try {
        if (std::optional<gpu::KernelLibrary> fresh = compile_.poll()) {
            kernels = std::move(*fresh);
            notices.resolve(Notices::Topic::shader);
            notices.announce("Loaded the shaders");
            return true;
        }
    } catch (const std::exception& error) {
        notices.problem(Notices::Topic::shader, error.what());
    }
    return false;
}

} // namespace fernlight
