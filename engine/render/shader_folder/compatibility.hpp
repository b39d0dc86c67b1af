#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Checks of a user's shader file that need only its text. `name` is the file's bare name.
namespace fernlight {

/// The names in the file's `#include "..."` lines, except those in comments.
std::vector<std::string> shader_includes(std::string_view text);

/// Whether release 0.1.0 had a file of this name that the program no longer has.
bool is_removed_shader(std::string_view name);

/// Says why a file cannot replace the built-in file of the same name; nothing if it may. A mistake in the
/// syntax is no such reason, because the compiler reports that with its line.
std::optional<std::string> shader_mismatch(std::string_view name, std::string_view text);

/// The end of a warning, which names the built-in file to start from: the successor, or the nearest name.
std::string shader_advice(std::string_view name);

} // namespace fernlight
