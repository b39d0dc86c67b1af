#include "render/shader_folder/builtin_shaders.hpp"

#include "core/error.hpp"
#include "platform/files.hpp"

namespace fernlight {

std::string bare_shader_name(std::string_view name) { return Path(name).filename().string(); }

std::optional<std::string_view> find_builtin_shader(std::string_view name) {
    return find_embedded(embedded_shaders(), bare_shader_name(name));
}

std::string builtin_shader_text(const std::string& name) {
    const std::optional<std::string_view> text = find_builtin_shader(name);
    if (!text) {
        fail("there is no shader file '{}'", name);
    }
    return std::string(*text);
}

} // namespace fernlight
