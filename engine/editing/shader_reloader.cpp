#include "editing/shader_reloader.hpp"

#include <fmt/core.h>
#include <utility>

namespace fernlight {

ShaderReloader::ShaderReloader(std::optional<Path> folder)
    : folder_(std::move(folder)),
      warnings_(std::make_shared<ShaderWarnings>([count = unannounced_warnings_](std::string_view text) {
          log::warning(text);
          ++*count;
      })) {}

std::optional<ShaderFolder> ShaderReloader::changed_snapshot() {
    constexpr double seconds_between_reads = 0.1;
    if (folder_ && !read_.busy() && (!last_read_ || since_read_.seconds() > seconds_between_reads)) {
        since_read_.lap();
        read_.request([folder = *folder_, warnings = warnings_] { return ShaderFolder(folder, warnings); });
    }
    std::optional<ShaderFolder> snapshot = read_.poll();
    if (!snapshot) {
        return std::nullopt;
    }
    // Two reads must agree, so that a file is not compiled while an editor is still writing it.
    const bool is_stable = !last_read_ || snapshot->has_same_shaders(*last_read_);
    last_read_ = snapshot;
    if (!is_stable || (last_compiled_ && snapshot->has_same_shaders(*last_compiled_))) {
        return std::nullopt;
    }
    last_compiled_ = snapshot;
    return snapshot;
}

bool ShaderReloader::update(gpu::KernelLibrary& kernels, Notices& notices) {
    try {
        if (const std::optional<ShaderFolder> snapshot = changed_snapshot()) {
            compile_.request([current = kernels, compiler = snapshot->compiler()] {
                return current.recompiled(compiler);
            });
        }
        if (std::optional<gpu::KernelLibrary> fresh = compile_.poll()) {
            kernels = std::move(*fresh);
            notices.resolve(Notices::Topic::shader);
            notices.announce("Loaded the shaders");
            return true;
        }
        if (const int count = last_compiled_ && !compile_.busy() ? unannounced_warnings_->exchange(0) : 0) {
            notices.announce(fmt::format("{} of your shader files {} not used; the terminal says why", count,
                                         count == 1 ? "is" : "are"));
        }
    } catch (const std::exception& error) {
        notices.problem(Notices::Topic::shader, error.what());
    }
    return false;
}

} // namespace fernlight
