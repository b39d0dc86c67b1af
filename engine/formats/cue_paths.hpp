#pragma once

#include "core/value.hpp"
#include "platform/files.hpp"

#include <functional>

// A cue that could not be read keeps its paths, and they must name the same files wherever the show is saved.
// So each is "anchored" as `FOLDER/./PATH`, which is absolute but still contains the path as written.
namespace fernlight {

/// Returns the folder that a document's paths are relative to. For a symbolic link, it is the target's
/// folder.
Path folder_of_document(const Path& document);

/// Returns a cue's table with each relative path anchored in the folder that `folder_for` returns for it.
/// `folder_for` is called for every file that the cue names, including those with absolute paths.
Value with_anchored_paths(const Value& cue, const std::function<Path(const std::string& file)>& folder_for);

/// Makes the paths that are anchored in the folder of `destination` relative again.
Value with_paths_for(const Value& cue, const Path& destination);

} // namespace fernlight
