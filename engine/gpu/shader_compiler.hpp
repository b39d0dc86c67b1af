#pragma once

#include "core/size.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace fernlight::gpu {

/// The name under which a shader includes the code that the host generates for it.
inline constexpr std::string_view generated_file = "generated.glsl";

/// A compute shader's file and the macros that it is compiled with, as `NAME` or `NAME=value`.
struct ShaderName {
    std::string file;
    std::vector<std::string> macros;
    std::string generated; ///< The text of `generated_file` for this shader.

    auto operator<=>(const ShaderName&) const = default;
};

/// The kind of a binding. A `texel_buffer` is read through the texture unit as pairs of floats, and a
/// `word_buffer` as pairs of uints.
enum class Slot : std::uint8_t {
    storage_buffer,
    uniform_buffer,
    texel_buffer,
    storage_image,
    sampled_image,
    word_buffer
};

/// The bindings and push constants that a dispatch must supply to a shader.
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

/// Returns the text of a shader or of a file that it includes, or throws.
using ShaderSources = std::function<std::string(const std::string& file)>;

/// Compiles GLSL to SPIR-V for Vulkan 1.2, or takes the result from the disk cache. An error carries the
/// compiler's first message, with file and line.
CompiledShader compile_shader(const ShaderName& name, const ShaderSources& sources);

/// Compiles a shader, or throws. It may be called on any thread.
using ShaderCompiler = std::function<CompiledShader(const ShaderName& name)>;

/// Returns a function that calls `compile_shader` with `sources`.
ShaderCompiler compiler_for(ShaderSources sources);

/// The names in the `#include "..."` lines of `text`, including lines that the preprocessor would skip.
std::vector<std::string> included_files(std::string_view text);

} // namespace fernlight::gpu
