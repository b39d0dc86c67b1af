#pragma once

#include "formats/entry.hpp"
#include "platform/files.hpp"

// Chooses the reader for a file by its extension.
namespace fernlight {

/// The size limit of a scene or show that has a `format` key, as all files that Fernlight writes do. They
/// embed every file that they import, so they can be far larger than hand-written files.
inline constexpr std::size_t max_document_bytes = 1024 * mebibyte;

/// Whether a reader knows the extension of `path`.
bool can_open(const Path& path);

/// Returns the TOML in a scene, a show or a PNG, or nothing for any other type of file.
std::optional<std::string> read_own_document(const Path& path);

/// Reads the file of another program. Throws if the extension is unknown.
std::vector<Entry> read_foreign_entries(const Path& path);

} // namespace fernlight
