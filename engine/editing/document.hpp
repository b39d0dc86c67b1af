#pragma once

#include "core/guarded.hpp"
#include "editing/file_watch.hpp"
#include "formats/load.hpp"

namespace fernlight {

/// A document's own file, as it was when it was last read or written.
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
    std::shared_ptr<const Show> saved; ///< What its origin holds.
    Path recovered_from;               ///< The autosave, if it was read from one.
    /// Shared with the saves that are under way, so that each knows what the one before it wrote.
    std::shared_ptr<Guarded<KnownFile>> known_file = std::make_shared<Guarded<KnownFile>>();

    bool operator==(const Document& other) const { return show == other.show && origin == other.origin; }
};

} // namespace fernlight
