#include "gpu/shader_compiler.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "gpu/disk_cache.hpp"
#include "gpu/shader_interface.hpp"

#include <shaderc/shaderc.hpp>

#include <algorithm>
#include <cstring>
#include <deque>
#include <map>
#include <memory>
#include <span>

namespace fernlight::gpu {
namespace {

class Includer : public shaderc::CompileOptions::IncluderInterface {
public:
    explicit Includer(ShaderSources sources) : sources_(std::move(sources)) {}

    shaderc_include_result* GetInclude(const char* file, shaderc_include_type /*type*/, const char* /*from*/,
                                       std::size_t depth) override {
        Included& included = included_.emplace_back();
        try {
            if (depth > max_depth) {
                fail("includes are nested more than {} deep", max_depth);
            }
            included.text = sources_(file);
            included.name = file;
        } catch (const Error& error) {
            included.text = error.what(); // When the name is empty, shaderc reports the text as an error.
        }
        included.result = {included.name.data(), included.name.size(), included.text.data(),
                           included.text.size(), nullptr};
        return &included.result;
    }

    void ReleaseInclude(shaderc_include_result* /*result*/) override {}

private:
    static constexpr std::size_t max_depth = 16;

    struct Included {
        std::string name;
        std::string text;
        shaderc_include_result result{};
    };

    ShaderSources sources_;
    std::deque<Included> included_;
};

std::vector<std::uint32_t> compile_to_spirv(const ShaderName& name, const ShaderSources& sources) {
    shaderc::CompileOptions options;
    options.SetTargetEnvironment(shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_2);
    options.SetIncluder(std::make_unique<Includer>(sources));
    for (const std::string& macro : name.macros) {
        const std::vector<std::string_view> parts = split(macro, '=');
        options.AddMacroDefinition(std::string(parts[0]), parts.size() > 1 ? std::string(parts[1]) : "1");
    }
    // One compiler for the process, since each new one parses the built-in functions again.
    static const shaderc::Compiler compiler;
    const shaderc::SpvCompilationResult result =
        compiler.CompileGlslToSpv(sources(name.file), shaderc_compute_shader, name.file.c_str(), options);
    if (result.GetCompilationStatus() != shaderc_compilation_status_success) {
        const std::string messages = result.GetErrorMessage();
        fail("{}", split(messages, '\n').front());
    }
    return {result.cbegin(), result.cend()};
}

/// Everything that the SPIR-V depends on: the macros, and the text of each file that may be included.
std::string cache_key(const ShaderName& name, const ShaderSources& sources) {
    std::string key = "SPIR-V for Vulkan 1.2\n";
    for (const std::string& macro : name.macros) {
        key += macro + '\n';
    }
    std::vector<std::string> files{name.file};
    for (std::size_t i = 0; i < files.size(); ++i) {
        const std::string text = sources(files[i]);
        key += fmt::format("{} {}\n{}", files[i], text.size(), text);
        for (const std::string& included : included_files(text)) {
            if (std::ranges::count(files, included) == 0) {
                files.push_back(included);
            }
        }
    }
    return key;
}

std::vector<std::uint32_t> cached_spirv(const ShaderName& name, const ShaderSources& sources) {
    std::string key;
    try {
        key = cache_key(name, sources);
    } catch (const Error&) {
        return compile_to_spirv(name, sources); // Its error names the line that includes the missing file.
    }
    const DiskCache cache = DiskCache::of_user();
    if (const std::optional<std::string> bytes = cache.find(key)) {
        std::vector<std::uint32_t> words(bytes->size() / sizeof(std::uint32_t));
        std::memcpy(words.data(), bytes->data(), std::span(words).size_bytes());
        return words;
    }
    std::vector<std::uint32_t> words = compile_to_spirv(name, sources);
    cache.keep(key, raw_bytes(words));
    return words;
}

} // namespace

CompiledShader compile_shader(const ShaderName& name, const ShaderSources& sources) {
    // Each file is read once, so that the compiler sees the same text as the cache key.
    std::map<std::string, std::string> texts{{std::string(generated_file), name.generated}};
    const ShaderSources read_once = [&](const std::string& file) {
        return texts.contains(file) ? texts[file] : texts.emplace(file, sources(file)).first->second;
    };
    CompiledShader shader{name.file, cached_spirv(name, read_once)};
    with_location({name.file}, [&] { reflect(shader); });
    return shader;
}

ShaderCompiler compiler_for(ShaderSources sources) {
    return [sources = std::move(sources)](const ShaderName& name) { return compile_shader(name, sources); };
}

std::vector<std::string> included_files(std::string_view text) {
    std::vector<std::string> files;
    for (const std::string_view line : split(text, '\n')) {
        const std::vector<std::string_view> parts = split(line, '"');
        if (parts.size() >= 3 && trim(parts[0]).ends_with("include")) {
            files.emplace_back(parts[1]);
        }
    }
    return files;
}

} // namespace fernlight::gpu
