#pragma once

#include "platform/files.hpp"

// Saving rewrites a scene from scratch and drops its comments, so the old file may need a backup.
namespace fernlight {

/// Whether TOML text has a comment. The text need not be valid TOML.
bool has_comments(std::string_view toml);

/// Replaces a `.toml` atomically. If the old file has comments, or `was_changed` by someone else, it is first
/// copied to `NAME.original.toml`, and the result is a message that says so.
std::optional<std::string> write_document(const Path& path, std::string_view toml, bool was_changed = false);

} // namespace fernlight
