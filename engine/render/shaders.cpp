#include "render/shaders.hpp"

#include "core/embedded.hpp"
#include "core/error.hpp"

namespace fernlight {

std::span<const EmbeddedFile> embedded_shaders(); // NOLINT(misc-use-internal-linkage): the build defines it.

gpu::ShaderSources shader_sources(const std::optional<Path>& folder) {
    return [folder](const std::string& name) {
        const std::string file = Path(name).filename().string(); // Headers that C++ reads too name a folder.
        if (folder && is_file(*folder / file)) {
            return read_text_file(*folder / file);
        }
        const std::optional<std::string_view> text = find_embedded(embedded_shaders(), file);
        if (!text) {
            fail("there is no shader file '{}'", file);
        }
        return std::string(*text);
    };
}

std::vector<Path> shader_files(const Path& folder) {
    std::vector<Path> files;
    for (const EmbeddedFile& file : embedded_shaders()) {
        files.push_back(folder / file.name);
    }
    return files;
}

} // namespace fernlight
