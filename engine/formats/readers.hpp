#pragma once

#include "formats/entry.hpp"
#include "platform/files.hpp"

// Which reader takes which file.
namespace fernlight {

/// Of a scene or a show that states its format, as all do that Fernlight writes. They hold all that they once
/// named, so they can be far larger than what people type.
inline constexpr std::size_t max_document_bytes = 1024 * mebibyte;

/// Whether a reader knows the extension of `path`.
bool can_open(const Path& path);

/// The TOML in a scene, a show or a PNG; absent for any other type of file.
std::optional<std::string> read_own_document(const Path& path);

/// For those other types. Fails for one that is unknown.
std::vector<Entry> read_foreign_entries(const Path& path);

} // namespace fernlight
