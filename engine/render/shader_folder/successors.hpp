#pragma once

#include <span>
#include <string_view>

namespace fernlight {

/// A shader file of release 0.1.0 that no longer fits the program.
struct ShaderSuccessor {
    std::string_view old_file;
    std::string_view new_files; ///< The built-in files that do its job, separated by spaces.
    /// Empty if `old_file` is gone. If a built-in file still has that name, this is a word in the code of the
    /// old version only, which tells a copy of the old version from a copy of the current one.
    std::string_view old_word;
};

std::span<const ShaderSuccessor> shader_successors();

} // namespace fernlight
