#pragma once

#include "core/guarded.hpp"
#include "editing/file_watch.hpp"
#include "formats/load.hpp"

namespace fernlight {

/// The state of a document's own file when it was last read or written.
struct KnownFile {
    FileStamp stamp;
    bool is_own_save = false;
};

/// A show or a scene that is open, and where it came from.
struct Document {
    Show show;
    std::string title;
    SceneRequest origin;
    std::vector<Path> files;
    std::shared_ptr<const Show> saved; ///< The show as it is stored at `origin`.
    Path recovered_from;               ///< The autosave file, if the document was read from one.
    /// Shared with the saves in progress, so that each save knows what the previous one wrote.
    std::shared_ptr<Guarded<KnownFile>> known_file = std::make_shared<Guarded<KnownFile>>();

    bool operator==(const Document& other) const { return show == other.show && origin == other.origin; }
};

} // namespace fernlight
