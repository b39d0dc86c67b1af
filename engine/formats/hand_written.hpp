#pragma once

#include "platform/files.hpp"

// Saving writes a scene anew, without the comments of the file that it replaces.
namespace fernlight {

/// Whether TOML text has a comment. It need not be valid.
bool has_comments(std::string_view toml);

/// Replaces a `.toml` atomically. If the old file has comments, or `was_changed` by someone else, it is first
/// copied to `NAME.original.toml`, and the result is a message that says so.
std::optional<std::string> write_document(const Path& path, std::string_view toml, bool was_changed = false);

} // namespace fernlight
