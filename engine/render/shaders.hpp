#pragma once

#include "gpu/kernel.hpp"
#include "platform/files.hpp"

#include <optional>

namespace fernlight {

/// The shaders built into the program. A file of the same name in `folder` takes the place of one.
gpu::ShaderSources shader_sources(const std::optional<Path>& folder = {});

/// The files in `folder` that `shader_sources` would use, whether or not they exist.
std::vector<Path> shader_files(const Path& folder);

} // namespace fernlight
