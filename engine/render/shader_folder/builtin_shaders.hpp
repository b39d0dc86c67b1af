#pragma once

#include "core/embedded.hpp"

#include <string>

namespace fernlight {

/// Every file under shaders/, by its bare name. The build defines this function.
std::span<const EmbeddedFile> embedded_shaders();

/// A file's name without its folder. Headers that C++ reads too include each other by relative paths.
std::string bare_shader_name(std::string_view name);

/// Looks a built-in file up by the bare form of `name`.
std::optional<std::string_view> find_builtin_shader(std::string_view name);

/// The same, but throws if there is no such file.
std::string builtin_shader_text(const std::string& name);

} // namespace fernlight
