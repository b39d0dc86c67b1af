#pragma once

#include "gpu/shader_compiler.hpp"

namespace fernlight::gpu {

/// Fills in the interface and the workgroup from the SPIR-V. Fails if its bindings are not ones that we make.
void reflect(CompiledShader& shader);

} // namespace fernlight::gpu
