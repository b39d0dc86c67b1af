#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>

namespace fernlight {

/// A file that is compiled into the program: see cmake/Embed.cmake.
struct EmbeddedFile {
    std::string_view name;
    std::string_view bytes;
};

inline std::optional<std::string_view> find_embedded(std::span<const EmbeddedFile> files,
                                                     std::string_view name) {
    const auto found = std::ranges::find(files, name, &EmbeddedFile::name);
    return found == files.end() ? std::nullopt : std::optional(found->bytes);
}

} // namespace fernlight
