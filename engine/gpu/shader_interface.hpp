#pragma once

#include "gpu/shader_compiler.hpp"

namespace fernlight::gpu {

/// Fills in the shader's interface and workgroup size from its SPIR-V. Throws unless the bindings are in set
/// 0 and count up from 0.
void reflect(CompiledShader& shader);

/// Describes what the host must supply, in more detail than `ShaderInterface`: the kind of each binding, the
/// type and format of each image, and the offset and type of each push constant. Names are left out. Two
/// shaders with equal descriptions can be dispatched in the same way.
std::string describe_layout(const CompiledShader& shader);

} // namespace fernlight::gpu
