#include "render/shader_folder/shader_folder.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "gpu/shader_interface.hpp"
#include "render/shader_folder/builtin_shaders.hpp"
#include "render/shader_folder/compatibility.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace fernlight {
namespace {

/// The sub-folders of the project's shaders/. No others are searched, so a folder of backups has no effect.
constexpr std::array<std::string_view, 8> shader_role_folders{"chaos", "common", "flame", "lattice",
                                                              "lines", "petri",  "post",  "quadtree"};

bool is_shader_file(const Path& path) {
    const std::string extension = extension_of(path);
    return (extension == ".comp" || extension == ".glsl" || extension == ".h") && is_file(path);
}

std::vector<Path> sorted_folder_entries(const Path& folder) {
    std::vector<Path> entries;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        if (!entry->path().filename().string().starts_with('.')) { // Editors keep hidden copies.
            entries.push_back(entry->path());
        }
    }
    std::ranges::sort(entries);
    return entries;
}

/// A file comes before all files that lie deeper.
std::vector<Path> list_shaders(const Path& top) {
    constexpr std::size_t max_folders = 64; // Symbolic links may form a loop.
    std::vector<Path> folders{top};
    std::vector<Path> files;
    for (std::size_t i = 0; i < folders.size(); ++i) {
        for (const Path& entry : sorted_folder_entries(folders[i])) {
            const bool searched =
                i > 0 || std::ranges::count(shader_role_folders, entry.filename().string()) > 0;
            std::error_code ignored;
            if (is_shader_file(entry)) {
                files.push_back(entry);
            } else if (searched && folders.size() < max_folders && is_directory(entry, ignored)) {
                folders.push_back(entry);
            }
        }
    }
    return files;
}

UserShader read_user_shader(const Path& path) {
    try {
        return {path, read_text_file(path), ""};
    } catch (const Error& error) {
        return {path, "", error.cause()};
    }
}

/// Names a shader with its macros, because a file may fit one variant of a shader and not another.
std::string shader_variant_name(const gpu::ShaderName& name) {
    const std::string macros = join({name.macros.begin(), name.macros.end()}, ", ");
    return macros.empty() ? name.file : fmt::format("the variant {} of {}", macros, name.file);
}

} // namespace

ShaderWarnings::ShaderWarnings(std::function<void(std::string_view)> write) : write_(std::move(write)) {}

void ShaderWarnings::warn(const UserShader& file, const std::string& message) {
    const std::scoped_lock lock(mutex_);
    const auto [known, is_new] = warned_texts_.try_emplace(file.path, file.text);
    if (is_new || std::exchange(known->second, file.text) != file.text) {
        write_(located({file.path.string()}, message));
    }
}

ShaderFolder::ShaderFolder(const Path& folder, std::shared_ptr<ShaderWarnings> warnings)
    : warnings_(std::move(warnings)) {
    const std::vector<Path> files = list_shaders(folder);

    std::map<std::string, Path> listed;
    for (const Path& path : files) {
        const auto [first, is_first] = listed.try_emplace(path.filename().string(), path);
        if (is_first && find_builtin_shader(first->first)) {
            add_replacement(first->first, read_user_shader(path));
        }
    }
    read_own_includes(folder, listed);

    for (const Path& path : files) {
        const std::string name = path.filename().string();
        if (std::ranges::any_of(own_includes_, [&](const auto& own) { return own.second.path == path; })) {
            continue;
        }
        if (!find_builtin_shader(name)) {
            warnings_->warn({path},
                            "this file is not used, because it replaces no shader; " + shader_advice(name));
        } else if (listed.at(name) != path) {
            warnings_->warn({path}, fmt::format("this file is not used, because {} has the same name",
                                                listed.at(name).string()));
        }
    }
}

void ShaderFolder::add_replacement(const std::string& name, UserShader file) {
    if (file.text == find_builtin_shader(name)) {
        return;
    }
    if (const std::optional<std::string> reason = shader_mismatch(name, file.text)) {
        warnings_->warn(file,
                        fmt::format("this file is not used, because {}; {}", *reason, shader_advice(name)));
    } else {
        replacements_.emplace(name, std::move(file));
    }
}

/// Reads the files that the replacements include, directly or not, and that are the user's own.
void ShaderFolder::read_own_includes(const Path& folder, const std::map<std::string, Path>& listed) {
    std::vector<const UserShader*> pending;
    pending.reserve(replacements_.size());
    for (const auto& [name, file] : replacements_) {
        pending.push_back(&file);
    }
    while (!pending.empty()) {
        const std::vector<std::string> includes = shader_includes(pending.back()->text);
        pending.pop_back();
        for (const std::string& included : includes) {
            const auto same_name = listed.find(bare_shader_name(included));
            const Path exact = folder / Path(included).lexically_normal();
            const bool is_unlisted =
                is_file(exact) && (same_name == listed.end() || same_name->second != exact);
            // "lib/random.glsl" is the user's own file, but "../shared.h" means the project's.
            const bool is_own =
                !find_builtin_shader(included) || (is_unlisted && !included.starts_with(".."));
            if (!is_own || own_includes_.contains(included)) {
                continue;
            }
            const Path path = is_file(exact) || same_name == listed.end() ? exact : same_name->second;
            if (is_file(path)) {
                pending.push_back(&own_includes_.emplace(included, read_user_shader(path)).first->second);
            }
        }
    }
}

/// Returns null if `included` is none of the user's files, or is a replacement that is not `enabled`.
const UserShader* ShaderFolder::find(const std::string& included, const Names& enabled) const {
    if (const auto own = own_includes_.find(included); own != own_includes_.end()) {
        return &own->second;
    }
    const std::string name = bare_shader_name(included);
    return enabled.contains(name) ? &replacements_.at(name) : nullptr;
}

struct ShaderFolder::Attempt {
    gpu::CompiledShader shader;
    std::string mismatch; ///< Why the shader must not run. Empty if it fits.
    Names files;          ///< The bare names of the files that the compiler asked for.
};

ShaderFolder::Attempt ShaderFolder::try_compile(const gpu::ShaderName& name, const Names& enabled,
                                                const std::string& layout) const {
    Attempt attempt;
    try {
        attempt.shader = gpu::compile_shader(name, [&](const std::string& included) {
            attempt.files.insert(bare_shader_name(included));
            const UserShader* file = find(included, enabled);
            if (file != nullptr && !file->read_error.empty()) {
                fail_at({file->path.string()}, "{}", file->read_error);
            }
            return file != nullptr ? file->text : builtin_shader_text(included);
        });
    } catch (const Error& error) {
        if (enabled.empty()) {
            throw;
        }
        if (error.where().file == name.file) { // It compiled, but `reflect` refused its bindings.
            attempt.mismatch = error.cause();
            return attempt;
        }
        // The built-in files compile by themselves. So an error in one of them means that the user's files
        // declare other things than it expects, unless a stray brace of theirs has upset the parser.
        const std::string_view message = error.cause();
        const std::string where(split(message, ':').front());
        const bool is_builtin = find_builtin_shader(where) || where == gpu::generated_file;
        if (!is_builtin || find(where, enabled) != nullptr ||
            message.find("syntax error") != std::string_view::npos) {
            throw;
        }
        attempt.mismatch = fmt::format("the built-in files do not compile with it ({})", trim(message));
        return attempt;
    }
    if (!enabled.empty() && gpu::describe_layout(attempt.shader) != layout) {
        attempt.mismatch = "the bindings or push constants would differ from those that the program supplies";
    }
    return attempt;
}

gpu::CompiledShader ShaderFolder::compile(const gpu::ShaderName& name) const {
    Names all;
    for (const auto& [file, shader] : replacements_) {
        all.insert(file);
    }
    Attempt best = try_compile(name, {}, "");
    if (std::ranges::none_of(best.files, [&](const std::string& file) { return all.contains(file); })) {
        return best.shader;
    }
    const std::string layout = gpu::describe_layout(best.shader);
    Attempt complete = try_compile(name, all, layout);
    if (complete.mismatch.empty()) {
        return complete.shader;
    }

    // Add the user's files one at a time, to find those that do not fit and to keep the others.
    complete.files.insert(best.files.begin(), best.files.end());
    Names enabled;
    for (const auto& [file, shader] : replacements_) {
        if (!complete.files.contains(file)) {
            continue;
        }
        enabled.insert(file);
        if (Attempt attempt = try_compile(name, enabled, layout); attempt.mismatch.empty()) {
            best = std::move(attempt);
        } else {
            enabled.erase(file);
            warnings_->warn(shader,
                            fmt::format("this file is not used for {}, because {}; {}",
                                        shader_variant_name(name), attempt.mismatch, shader_advice(file)));
        }
    }
    return best.shader;
}

gpu::ShaderCompiler ShaderFolder::compiler() const {
    return [folder = std::make_shared<const ShaderFolder>(*this)](const gpu::ShaderName& name) {
        return folder->compile(name);
    };
}

} // namespace fernlight
