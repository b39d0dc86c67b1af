#pragma once

#include "core/value.hpp"
#include "platform/files.hpp"

#include <functional>

// The paths in a cue that could not be read, which must name the same files wherever its show is saved. Such
// a path is held as `FOLDER/./PATH`: it is absolute, and still shows what was written.
namespace fernlight {

/// The folder that a document's paths are relative to: that of the file itself, if `document` is a link.
Path folder_of_document(const Path& document);

/// A cue's table, with each relative path anchored in the folder that `folder_for` gives for its file. That
/// is asked about every file that the cue names.
Value with_anchored_paths(const Value& cue, const std::function<Path(const std::string& file)>& folder_for);

/// The reverse, for the paths that are anchored in the folder of `destination`.
Value with_paths_for(const Value& cue, const Path& destination);

} // namespace fernlight
