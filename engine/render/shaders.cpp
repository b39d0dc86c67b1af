#include "render/shaders.hpp"

#include "render/shader_folder/builtin_shaders.hpp"
#include "render/shader_folder/shader_folder.hpp"

namespace fernlight {

gpu::ShaderSources shader_sources() { return builtin_shader_text; }

gpu::ShaderCompiler shader_compiler(const std::optional<Path>& folder) {
    if (!folder) {
        return gpu::compiler_for(builtin_shader_text);
    }
    return ShaderFolder(*folder, std::make_shared<ShaderWarnings>()).compiler();
}

} // namespace fernlight
