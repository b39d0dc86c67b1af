#pragma once

#include "gpu/kernel.hpp"
#include "platform/files.hpp"

#include <optional>

namespace fernlight {

/// Returns the text of the built-in shaders, each by its bare name.
gpu::ShaderSources shader_sources();

/// Compiles the built-in shaders, or the files in `folder` that replace them: see `ShaderFolder`.
gpu::ShaderCompiler shader_compiler(const std::optional<Path>& folder);

} // namespace fernlight
