#pragma once

#include "core/size.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace fernlight::gpu {

/// A compute shader's file and the macros that it is compiled with, as `NAME` or `NAME=value`.
struct ShaderName {
    std::string file;
    std::vector<std::string> macros;
    std::string generated; ///< What it gets by including "generated.glsl".

    auto operator<=>(const ShaderName&) const = default;
};

/// Through the texture unit, a `texel_buffer` is read as pairs of floats, and a `word_buffer` as pairs of
/// uints.
enum class Slot : std::uint8_t {
    storage_buffer,
    uniform_buffer,
    texel_buffer,
    storage_image,
    sampled_image,
    word_buffer
};

/// What a shader expects of a dispatch.
struct ShaderInterface {
    std::vector<Slot> slots; ///< By binding number, in set 0.
    std::size_t constant_bytes = 0;

    bool operator==(const ShaderInterface&) const = default;
};

struct CompiledShader {
    std::string file;
    std::vector<std::uint32_t> spirv;
    ShaderInterface interface;
    Size workgroup;
};

/// Gives the text of a shader or of a file that it includes, or throws.
using ShaderSources = std::function<std::string(const std::string& file)>;

/// Compiles GLSL to SPIR-V for Vulkan 1.2, unless the user's cache has it. An error carries the compiler's
/// first message, with file and line.
CompiledShader compile_shader(const ShaderName& name, const ShaderSources& sources);

} // namespace fernlight::gpu
