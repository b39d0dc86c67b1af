#pragma once

#include "core/log.hpp"
#include "gpu/shader_compiler.hpp"
#include "platform/files.hpp"

#include <map>
#include <memory>
#include <mutex>
#include <set>

namespace fernlight {

/// A file in the user's shader folder, as it was when the folder was read.
struct UserShader {
    Path path;
    std::string text;
    std::string read_error; ///< Empty if the file could be read.

    bool operator==(const UserShader&) const = default;
};

/// Warns about a file once, and again only after its text has changed. Any thread may call it.
class ShaderWarnings {
public:
    explicit ShaderWarnings(std::function<void(std::string_view)> write = log::warning);

    void warn(const UserShader& file, const std::string& message);

private:
    std::function<void(std::string_view)> write_;
    std::mutex mutex_;
    std::map<Path, std::string> warned_texts_;
};

/// A snapshot of the folder that `--shader-dir` names. A file in the folder, or in a sub-folder that the
/// project's shaders/ also has, replaces the built-in file with the same bare name. It may include further
/// files of the user's. A file that replaces nothing, or does not fit the program, is left out with a
/// warning.
class ShaderFolder {
public:
    /// Reads the files, and warns about those whose name or text shows that they cannot be used.
    ShaderFolder(const Path& folder, std::shared_ptr<ShaderWarnings> warnings);

    /// Compiles a shader with the user's files, except those that give it another layout than the built-in
    /// shader has, or that lack something which a built-in file needs. Throws on any other compile error.
    gpu::CompiledShader compile(const gpu::ShaderName& name) const;
    /// Calls `compile` on a copy of this snapshot.
    gpu::ShaderCompiler compiler() const;

    bool has_same_shaders(const ShaderFolder& other) const {
        return replacements_ == other.replacements_ && own_includes_ == other.own_includes_;
    }

private:
    using Names = std::set<std::string>;
    struct Attempt;

    void add_replacement(const std::string& name, UserShader file);
    void read_own_includes(const Path& folder, const std::map<std::string, Path>& listed);
    const UserShader* find(const std::string& included, const Names& enabled) const;
    Attempt try_compile(const gpu::ShaderName& name, const Names& enabled, const std::string& layout) const;

    std::shared_ptr<ShaderWarnings> warnings_;
    std::map<std::string, UserShader> replacements_; ///< By bare name.
    std::map<std::string, UserShader> own_includes_; ///< By the name in the `#include` line.
};

} // namespace fernlight
